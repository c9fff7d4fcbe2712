package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.analysis.memorymodel.search.WitnessSearch.Outcome;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.BitSet;

/** Whether a model allows an execution, and if not, why. */
public final class ConsistencyCheck {
  private static final int[] HORIZONS = {32, 96};
  private static final long SHORTEST_PASS = 10_000;

  final ExecutionIndex whole;
  final MemoryModel model;

  /** The steps of search that were needed after the closure. */
  final long searched;

  private final boolean holds;

  /**
   * Decides the execution.
   *
   * @throws Budget.Exhausted if the meter ends first
   */
  public ConsistencyCheck(MemoryExecution execution, MemoryModel model, WorkMeter meter) {
    this(new ExecutionIndex(execution, new BitSet()), model, meter);
  }

  ConsistencyCheck(ExecutionIndex whole, MemoryModel model, WorkMeter meter) {
    this.whole = whole;
    this.model = model;
    ConstraintGraph order = new ConstraintGraph(whole, model, meter.bytes());
    boolean refuted = OrderClosure.refutes(whole, order, meter);
    long began = meter.steps();
    holds = !refuted && hasWitness(whole, order, meter);
    searched = meter.steps() - began;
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

  public boolean holds() {
    return holds;
  }

  /**
   * Explains an execution that the model does not allow. The anomaly is taken from the weakest
   * model that forbids the execution, so that no fence is called missing which is there. If the
   * meter ends meanwhile, the anomaly only has less detail.
   */
  public Anomaly explain(WorkMeter meter) {
    if (holds()) {
      throw new IllegalStateException(model + " allows the execution");
    }
    ConsistencyCheck failed = this;
    for (MemoryModel weaker : MemoryModel.values()) {
      if (weaker.compareTo(model) > 0) {
        ConsistencyCheck next;
        try {
          next = new ConsistencyCheck(whole, weaker, meter);
        } catch (Budget.Exhausted exhausted) {
          return new AnomalyExplainer(failed, meter).explain(null).withWeakerUndecided();
        }
        if (next.holds) {
          return new AnomalyExplainer(failed, meter).explain(weaker);
        }
        failed = next;
      }
    }
    return new AnomalyExplainer(failed, meter).explain(null);
  }
}
