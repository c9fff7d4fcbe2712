package dev.lintrace.checker.memory;

import dev.lintrace.checker.budget.Meter;

/**
 * Whether one model allows an execution.
 *
 * @param searched the ticks that were needed beyond closure
 */
record Decision(MemoryModel model, boolean allowed, long searched) {
  static Decision of(Accesses accesses, MemoryModel model, Meter meter) {
    Order order = new Order(accesses, model);
    if (Closure.refutes(accesses, order, meter)) {
      return new Decision(model, false, 0);
    }
    long began = meter.ticks();
    Search.Outcome outcome = new Search(accesses, order, meter).run(Long.MAX_VALUE);
    return new Decision(model, outcome == Search.Outcome.ALLOWED, meter.ticks() - began);
  }
}
