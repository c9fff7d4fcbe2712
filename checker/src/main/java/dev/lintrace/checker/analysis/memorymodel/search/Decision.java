package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.analysis.memorymodel.search.Search.Outcome;
import dev.lintrace.checker.budget.WorkMeter;

/**
 * Whether one model allows an execution.
 *
 * @param searched the ticks that were needed beyond closure
 */
record Decision(MemoryModel model, boolean allowed, long searched) {
  private static final int[] HORIZONS = {32, 96};
  private static final long SHORTEST_PASS = 10_000;

  static Decision of(Accesses accesses, MemoryModel model, WorkMeter meter) {
    Order order = new Order(accesses, model);
    if (Closure.refutes(accesses, order, meter)) {
      return new Decision(model, false, 0);
    }
    long began = meter.ticks();
    boolean allowed = hasWitness(accesses, order, meter);
    return new Decision(model, allowed, meter.ticks() - began);
  }

  /**
   * Where values recur, each seems to be needed and supplied again, so little is pruned. A search
   * that sees only the near future finds them rare once more.
   */
  private static boolean hasWitness(Accesses accesses, Order order, WorkMeter meter) {
    long pass = SHORTEST_PASS + accesses.execution.size();
    Outcome outcome = new Search(accesses, order, meter).run(4 * pass);
    if (outcome != Outcome.GAVE_UP) {
      return outcome == Outcome.ALLOWED;
    }
    for (int horizon : HORIZONS) {
      if (new Search(accesses, order, meter, horizon).run(20 * pass) == Outcome.ALLOWED) {
        return true;
      }
    }
    return new Search(accesses, order, meter).run(Long.MAX_VALUE) == Outcome.ALLOWED;
  }
}
