package dev.lintrace.recorder.read;

import java.nio.file.Path;

/** A trace that cannot be read at all. The message is one line: the place, then the cause. */
public final class TraceException extends Exception {
  private static final long serialVersionUID = 1;

  TraceException(Path place, String cause) {
    super(line(place, cause));
  }

  static String line(Path place, String cause) {
    return (place + ": " + cause).replaceAll("\\p{Cntrl}", "?");
  }
}
