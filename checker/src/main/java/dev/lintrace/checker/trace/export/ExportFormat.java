package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.trace.LoadedObject;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The formats that an input can be written in. */
public enum ExportFormat {
  JSONL,
  EDN,
  STD,
  DOT,
  PERFETTO;

  /** Writes the objects of one input, one after another. */
  interface ObjectWriter {
    /**
     * Writes one object.
     *
     * @param name null for the only object of a file
     * @param about goes with the first call, or alone if there is none; left out if empty
     */
    void write(LoadedObject object, @Nullable String name, Map<String, @Nullable Object> about)
        throws IOException;

    /** Ends the output. */
    default void finish() throws IOException {}
  }

  /** Whether it holds memory accesses, and not calls with their values. */
  public boolean holdsAccesses() {
    return this == STD || this == DOT;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
