package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.trace.event.EventStream;
import java.io.IOException;
import java.util.List;

/** Writes the events of one input, one part after another. */
interface EventWriter {
  /** May fail with {@link java.io.UncheckedIOException}. */
  void write(EventStream part);

  /** Ends the output, and returns what its user should know, a line each. */
  List<String> finish() throws IOException;
}
