package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.EventReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the memory accesses of an input. */
public final class EventExport {
  private EventExport() {}

  /** Writes the input, and returns what its user should know of the result, a line each. */
  public static List<String> write(Path input, EventReader from, ExportFormat to, Writer out)
      throws BadInputException, IOException {
    EventWriter writer = to == ExportFormat.DOT ? new DotExport(out) : new StdExport(out);
    List<IOException> failures = new ArrayList<>();
    InputDiagnostics remarks =
        from.read(
            input,
            Budget.unlimited(),
            part -> {
              // The reader would take a failure to write for one to read.
              try {
                if (failures.isEmpty()) {
                  writer.write(part);
                }
              } catch (UncheckedIOException e) {
                failures.add(e.getCause());
              }
            });
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    List<String> notes = new ArrayList<>(writer.finish());
    notes.addAll(remarks.warnings());
    remarks.unknownReasons().forEach(doubt -> notes.add("the export is not whole: " + doubt));
    return notes;
  }
}
