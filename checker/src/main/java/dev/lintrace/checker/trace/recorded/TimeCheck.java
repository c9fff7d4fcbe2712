package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;

/** Looks at the budget's clock at the first event of a scan, and then every few thousand. */
final class TimeCheck {
  private static final int EVENTS_BETWEEN_CLOCK_READS = 1 << 12;

  private final Budget budget;
  private long events;

  TimeCheck(Budget budget) {
    this.budget = budget;
  }

  void countEvent() {
    if (events++ % EVENTS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
    }
  }
}
