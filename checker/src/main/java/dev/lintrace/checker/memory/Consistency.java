package dev.lintrace.checker.memory;

import dev.lintrace.checker.budget.Meter;
import java.util.BitSet;

/** Decides and explains executions. Either may end with {@code Budget.Spent}. */
public final class Consistency {
  private Consistency() {}

  public static boolean allows(Execution execution, MemoryModel model, Meter meter) {
    return Decision.of(new Accesses(execution, new BitSet()), model, meter).allowed();
  }

  /**
   * Explains an execution that the model does not allow. The anomaly is one that the weakest model
   * which forbids the execution forbids too, so that no fence is called missing which is there.
   */
  public static Anomaly explain(Execution execution, MemoryModel model, Meter meter) {
    Accesses whole = new Accesses(execution, new BitSet());
    Decision refusal = Decision.of(whole, model, meter);
    if (refusal.allowed()) {
      throw new IllegalArgumentException(model + " allows the execution");
    }
    for (MemoryModel weaker : MemoryModel.values()) {
      if (weaker.compareTo(model) > 0) {
        Decision decision = Decision.of(whole, weaker, meter);
        if (decision.allowed()) {
          return new Explainer(whole, refusal, meter).explain(weaker);
        }
        refusal = decision;
      }
    }
    return new Explainer(whole, refusal, meter).explain(null);
  }
}
