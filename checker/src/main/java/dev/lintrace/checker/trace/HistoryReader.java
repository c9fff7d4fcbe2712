package dev.lintrace.checker.trace;

import dev.lintrace.checker.budget.Budget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** One form of input, such as recorded traces. */
public interface HistoryReader {
  /** Whether the input is of this form, by its content and never by its name. */
  boolean accepts(Path input) throws IOException;

  /**
   * Hands over the input's objects, part by part. A part's batches can be read only until {@code
   * parts} returns.
   */
  InputDiagnostics read(Path input, Budget budget, Consumer<List<ObjectBatch>> parts)
      throws BadInputException;
}
