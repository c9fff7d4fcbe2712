package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.history.DescendingNumber;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.historyfile.CallEntryWriter;
import dev.lintrace.checker.trace.historyfile.HistoryFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes the calls of an input: for a viewer, or as a file that checks to the same verdict. */
public final class HistoryExport {
  private final ExportFormat.ObjectWriter writer;
  private final Set<String> notes = new LinkedHashSet<>();

  private HistoryExport(ExportFormat.ObjectWriter writer) {
    this.writer = writer;
  }

  /** Writes the input, and returns what its user should know of the result, a line each. */
  public static List<String> write(Path input, HistoryReader from, ExportFormat to, Writer out)
      throws BadInputException, IOException {
    HistoryExport export =
        new HistoryExport(
            switch (to) {
              case EDN -> new EdnExport(out);
              case PERFETTO -> new PerfettoExport(out);
              default -> new JsonLinesExport(out);
            });
    DeferredFailure<List<ObjectBatch>> writer =
        new DeferredFailure<>(batches -> batches.forEach(batch -> batch.forEach(export::write)));
    InputDiagnostics diagnostics = from.read(input, Budget.unlimited(), writer);
    writer.rethrow();
    export.notes.addAll(diagnostics.warnings());
    int number = 0;
    for (String reason : diagnostics.unknownReasons()) {
      ObjectHistory gap =
          new ObjectHistory("gap " + ++number, null, ObjectOrigin.EMPTY, new History());
      export.writeOrFail(new LoadedObject(gap, 0, reason, thread -> null));
    }
    export.writer.finish();
    return List.copyOf(export.notes);
  }

  private void write(LoadedObject object) {
    try {
      writeOrFail(object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeOrFail(LoadedObject object) throws IOException {
    ObjectHistory objectHistory = object.history();
    if (objectHistory.history().isEmpty() && object.damage() == null) {
      return;
    }
    if (object.damage() != null) {
      notes.add("the export is not whole, and is marked so: " + object.damage());
    }
    boolean isHistory = !(writer instanceof PerfettoExport);
    if (isHistory && objectHistory.origin() instanceof ObjectOrigin.Given) {
      notes.add("the initial contents are under the key \"about\", which only Lintrace reads");
    }
    if (isHistory
        && objectHistory.type() == null
        && objectHistory.history().stream().anyMatch(HistoryExport::hasNegatedValue)) {
      notes.add("the values are negated, so that the least is polled first");
    }
    String name = objectHistory.name().equals(HistoryFiles.UNNAMED) ? null : objectHistory.name();
    writer.write(object, name, CallEntryWriter.about(objectHistory, object.damage()));
  }

  private static boolean hasNegatedValue(Operation call) {
    return !call.args().isEmpty() && call.arg(0) instanceof DescendingNumber;
  }
}
