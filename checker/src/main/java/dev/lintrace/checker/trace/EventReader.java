package dev.lintrace.checker.trace;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A form of input that holds memory accesses. */
public interface EventReader {
  /** Hands over the events of each part, which can be replayed until {@code parts} returns. */
  InputDiagnostics read(Path input, Budget budget, Consumer<EventStream> parts)
      throws BadInputException;
}
