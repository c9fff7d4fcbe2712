package dev.lintrace.checker.trace;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a format that holds memory accesses. */
public interface EventReader {
  /** Hands over the events of each trace, which can be replayed until {@code traces} returns. */
  InputDiagnostics read(Path input, Budget budget, Consumer<EventStream> traces)
      throws BadInputException;
}
