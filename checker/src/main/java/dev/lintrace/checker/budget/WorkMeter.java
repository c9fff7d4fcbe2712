package dev.lintrace.checker.budget;

/** Counts the work of one search on one thread, and ends it with {@link Budget.Exhausted}. */
public final class WorkMeter {
  private static final int STEPS_BETWEEN_CLOCK_READS = 1024;
  private static final long UNTIMED_NANOS = 60_000_000_000L;
  private static final long UNTIMED_NANOS_PER_CALL = 100_000;

  private final Budget budget;
  private final long limit;
  private final long bytes;
  private long steps;
  private long nanosAllowed = Long.MAX_VALUE;
  private long began;
  private long calls;
  private long callsReported;

  WorkMeter(Budget budget, long limit) {
    this.budget = budget;
    this.limit = limit;
    bytes = budget.bytesPerSearch();
  }

  public void step() {
    if (++steps > limit) {
      throw new Budget.Exhausted(Budget.OUT_OF_STEPS);
    }
    if (steps % STEPS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
      began = steps == STEPS_BETWEEN_CLOCK_READS ? System.nanoTime() : began;
      if (System.nanoTime() - began > nanosAllowed) {
        throw new Budget.Exhausted(Budget.OUT_OF_STEPS);
      }
    }
  }

  /** Makes sure that a search of so many calls ends, even in a run that has no time limit. */
  public void limitIfUntimed(int searched) {
    if (!budget.isTimed()) {
      nanosAllowed = UNTIMED_NANOS + UNTIMED_NANOS_PER_CALL * searched;
    }
  }

  /** The memory that this search may use. */
  public long bytes() {
    return bytes;
  }

  public long steps() {
    return steps;
  }

  /** Lets this work count as so many calls of the run's progress. */
  public WorkMeter standingFor(long calls) {
    this.calls = calls;
    return this;
  }

  /** Tells how much of the work is done. */
  public void reached(long part, long whole) {
    long callsDone = whole == 0 ? calls : calls * part / whole;
    if (callsDone > callsReported) {
      budget.progress().add(callsDone - callsReported);
      callsReported = callsDone;
    }
  }
}
