package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The order in which a container gives out its values. */
enum ContainerKind {
  QUEUE("queue monitor"),
  STACK("stack monitor"),
  /** The values are numbered from the least on. */
  PRIORITY("priority-queue monitor");

  final String method;

  ContainerKind(String method) {
    this.method = method;
  }

  /** Null if the lifetimes are legal. */
  @Nullable ViolatingValues findViolation(ValueLifetimes values, WorkMeter meter) {
    for (int value = 0; value < values.count; value++) {
      meter.step();
      if (values.lo[value] <= values.addStart[value] || values.takeEnd[value] <= values.hi[value]) {
        return ViolatingValues.among(value);
      }
    }
    ViolatingValues falseEmpty = CoveredInstants.falseEmpty(values);
    if (falseEmpty != null) {
      return falseEmpty;
    }
    return switch (this) {
      case QUEUE -> new QueueMonitor(values).findViolation();
      case STACK -> new StackMonitor(values).findViolation(meter);
      case PRIORITY -> CoveredInstants.priorityInversion(values);
    };
  }
}
