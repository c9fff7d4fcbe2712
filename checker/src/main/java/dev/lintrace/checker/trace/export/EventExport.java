package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.EventReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.EventStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the memory accesses of an input in some format. An instance serves one input. */
public abstract class EventExport {
  /** Writes the input, and returns what its user should know of the result, a line each. */
  public final List<String> write(Path input, EventReader from)
      throws BadInputException, IOException {
    DeferredFailure<EventStream> writer = new DeferredFailure<>(this::write);
    InputDiagnostics diagnostics = from.read(input, Budget.unlimited(), writer);
    writer.rethrow();
    List<String> notes = new ArrayList<>(finish());
    notes.addAll(diagnostics.warnings());
    diagnostics.unknownReasons().forEach(reason -> notes.add("the export is not whole: " + reason));
    return notes;
  }

  /** Writes one trace of the input. May fail with {@link UncheckedIOException}. */
  abstract void write(EventStream events);

  /** Ends the output, and returns what its user should know, a line each. */
  List<String> finish() throws IOException {
    return List.of();
  }
}
