package dev.lintrace.recorder.read;

import java.nio.file.Path;
import java.util.List;

/** Finds and reads traces. */
public final class TraceReader {
  private TraceReader() {}

  /** The trace folders at or under a path, sorted; never empty. */
  public static List<Path> find(Path path) throws TraceException { throw new UnsupportedOperationException(); }

  /** Streams one trace folder to the visitor. Every pass gives the same events in the same order. */
  public static TraceSummary read(Path folder, TraceVisitor visitor) throws TraceException { throw new UnsupportedOperationException(); }
}
