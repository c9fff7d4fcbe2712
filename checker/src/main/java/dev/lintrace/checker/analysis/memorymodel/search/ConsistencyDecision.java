package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.analysis.memorymodel.search.WitnessSearch.Outcome;
import dev.lintrace.checker.budget.WorkMeter;

/**
 * Whether one model allows an execution.
 *
 * @param searched the steps of search that were needed after the closure
 */
record ConsistencyDecision(MemoryModel model, boolean allowed, long searched) {
  private static final int[] HORIZONS = {32, 96};
  private static final long SHORTEST_PASS = 10_000;

  static ConsistencyDecision of(ExecutionIndex accesses, MemoryModel model, WorkMeter meter) {
    ConstraintGraph order = new ConstraintGraph(accesses, model, meter.bytes());
    if (OrderClosure.refutes(accesses, order, meter)) {
      return new ConsistencyDecision(model, false, 0);
    }
    long began = meter.steps();
    boolean allowed = hasWitness(accesses, order, meter);
    return new ConsistencyDecision(model, allowed, meter.steps() - began);
  }

  /**
   * Where values recur, each is always needed and written again later, so little is pruned. A
   * search that looks only a few events ahead sees few repeats, and can prune again.
   */
  private static boolean hasWitness(
      ExecutionIndex accesses, ConstraintGraph order, WorkMeter meter) {
    long pass = SHORTEST_PASS + accesses.execution.size();
    Outcome outcome = new WitnessSearch(accesses, order, meter).run(4 * pass);
    if (outcome != Outcome.GAVE_UP) {
      return outcome == Outcome.ALLOWED;
    }
    for (int horizon : HORIZONS) {
      if (new WitnessSearch(accesses, order, meter, horizon).run(20 * pass) == Outcome.ALLOWED) {
        return true;
      }
    }
    return new WitnessSearch(accesses, order, meter).run(Long.MAX_VALUE) == Outcome.ALLOWED;
  }
}
