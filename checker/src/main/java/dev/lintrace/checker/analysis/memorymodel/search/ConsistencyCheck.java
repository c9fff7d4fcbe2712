package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.BitSet;

/** Whether a model allows an execution, and if not, why. */
public final class ConsistencyCheck {
  private final ExecutionIndex whole;
  private final ConsistencyDecision decision;

  /**
   * Decides the execution.
   *
   * @throws Budget.Exhausted if the meter ends first
   */
  public ConsistencyCheck(MemoryExecution execution, MemoryModel model, WorkMeter meter) {
    whole = new ExecutionIndex(execution, new BitSet());
    decision = ConsistencyDecision.of(whole, model, meter);
  }

  public boolean holds() {
    return decision.allowed();
  }

  /**
   * Explains an execution that the model does not allow. The anomaly is taken from the weakest
   * model that forbids the execution, so that no fence is called missing which is there. If the
   * meter ends meanwhile, the anomaly only has less detail.
   */
  public Anomaly explain(WorkMeter meter) {
    if (holds()) {
      throw new IllegalStateException(decision.model() + " allows the execution");
    }
    ConsistencyDecision refusal = decision;
    for (MemoryModel weaker : MemoryModel.values()) {
      if (weaker.compareTo(decision.model()) > 0) {
        ConsistencyDecision next;
        try {
          next = ConsistencyDecision.of(whole, weaker, meter);
        } catch (Budget.Exhausted spent) {
          return new AnomalyExplainer(whole, refusal, meter).explain(null).withWeakerUndecided();
        }
        if (next.allowed()) {
          return new AnomalyExplainer(whole, refusal, meter).explain(weaker);
        }
        refusal = next;
      }
    }
    return new AnomalyExplainer(whole, refusal, meter).explain(null);
  }
}
