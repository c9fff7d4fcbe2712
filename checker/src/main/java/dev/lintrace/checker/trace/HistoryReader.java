package dev.lintrace.checker.trace;

import dev.lintrace.checker.budget.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads the histories of one format of input, such as recorded traces. */
public interface HistoryReader {
  /**
   * Hands over the input's objects, one JVM's trace at a time. A trace's batches can be read only
   * until {@code traces} returns.
   */
  InputDiagnostics read(Path input, Budget budget, Consumer<List<ObjectBatch>> traces)
      throws BadInputException;
}
