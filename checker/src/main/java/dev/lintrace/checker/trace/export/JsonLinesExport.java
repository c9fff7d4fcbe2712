package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.historyfile.CallEntryWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line for each call. */
record JsonLinesExport(Writer out) implements ExportFormat.ObjectWriter {
  @Override
  public void write(LoadedObject object, @Nullable String name, Map<String, @Nullable Object> about)
      throws IOException {
    History history = object.history().history();
    for (int row = 0; row < Math.max(history.size(), 1); row++) {
      Map<String, @Nullable Object> entry = new LinkedHashMap<>();
      if (!history.isEmpty()) {
        Operation call = history.get(row);
        entry = CallEntryWriter.entry(call, object.threadNames().of(call.thread()));
      }
      if (name != null) {
        entry.put("object", name);
      }
      if (row == 0 && !about.isEmpty()) {
        entry.put("about", about);
      }
      ValueNotation.JSON.writeLine(entry, out);
    }
  }
}
