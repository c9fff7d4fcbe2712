package dev.lintrace.checker.trace.text;

import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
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

  public BadInputException in(Path file) {
    return new BadInputException(file + ": line " + line + ": " + getMessage(), this);
  }
}
