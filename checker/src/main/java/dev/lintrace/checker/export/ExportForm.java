package dev.lintrace.checker.export;

import dev.lintrace.checker.input.Loaded;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forms that an input can be written in. */
public enum ExportForm {
  JSONL(JsonLinesExport::new),
  EDN(EdnExport::new);

  /** Writes the objects of one input, one after another. */
  interface ObjectWriter {
    /**
     * Writes one object.
     *
     * @param name null for the only object of a file
     * @param about goes with the first call, or alone if there is none; left out if empty
     */
    void write(Loaded object, @Nullable String name, Map<String, @Nullable Object> about)
        throws IOException;
  }

  @SuppressWarnings("ImmutableEnumChecker") // A constructor holds no state.
  private final Function<Writer, ObjectWriter> writers;

  ExportForm(Function<Writer, ObjectWriter> writers) {
    this.writers = writers;
  }

  ObjectWriter writerTo(Writer out) {
    return writers.apply(out);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
