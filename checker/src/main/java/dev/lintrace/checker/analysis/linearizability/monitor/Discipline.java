package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The order in which a container gives out its values. */
enum Discipline {
  QUEUE("queue monitor"),
  STACK("stack monitor"),
  /** The values are numbered from the least on. */
  PRIORITY("priority-queue monitor");

  final String method;

  Discipline(String method) {
    this.method = method;
  }

  /** Null if the lifetimes are legal. */
  @Nullable Conflict conflict(Lifetimes values, WorkMeter meter) {
    for (int value = 0; value < values.count; value++) {
      meter.tick();
      if (values.lo[value] <= values.addStart[value] || values.takeEnd[value] <= values.hi[value]) {
        return Conflict.among(value);
      }
    }
    Conflict falseEmpty = Coverage.falseEmpty(values);
    if (falseEmpty != null) {
      return falseEmpty;
    }
    return switch (this) {
      case QUEUE -> new QueueOrder(values).conflict();
      case STACK -> new StackOrder(values).conflict(meter);
      case PRIORITY -> Coverage.priorityInversion(values);
    };
  }
}
