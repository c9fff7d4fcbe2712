package dev.lintrace.checker.trace.text;

import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text is malformed at some line. The message is the cause. */
public final class MalformedTextException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  private final long line;

  public MalformedTextException(long line, String cause) {
    super(cause);
    this.line = line;
  }

  /** A piece of the input, short enough for a message. */
  public static String quote(@Nullable Object piece) {
    String text = String.valueOf(piece);
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** The one line for any failure to read a file. */
  public static BadInputException explain(Path file, IOException failure) {
    String cause = "cannot be read: " + failure.getMessage();
    if (failure instanceof MalformedTextException malformed) {
      cause = "line " + malformed.line + ": " + failure.getMessage();
    } else if (failure instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    return new BadInputException(file + ": " + cause, failure);
  }
}
