package dev.lintrace.checker.memory;

import dev.lintrace.checker.budget.Meter;
import java.util.List;
import java.util.stream.IntStream;

/** Decides and explains executions. Either may end with {@code Budget.Spent}. */
public final class Consistency {
  private Consistency() {}

  public static boolean allows(Execution execution, MemoryModel model, Meter meter) {
    return new BufferMachine(execution, model, meter).canRun();
  }

  /** Explains an execution that the model does not allow. */
  public static Anomaly explain(Execution execution, MemoryModel model, Meter meter) {
    MemoryModel allowedBy = null;
    for (MemoryModel weaker : MemoryModel.values()) {
      if (allowedBy == null && weaker.compareTo(model) > 0 && allows(execution, weaker, meter)) {
        allowedBy = weaker;
      }
    }
    List<Integer> all = IntStream.range(0, execution.locations()).boxed().toList();
    return new Anomaly(
        IntStream.range(0, execution.size()).boxed().toList(),
        all.stream().filter(location -> execution.initial(location).isPresent()).toList(),
        all.stream().filter(location -> execution.last(location).isPresent()).toList(),
        allowedBy,
        List.of());
  }
}
