package dev.lintrace.checker.trace;

import org.jspecify.annotations.Nullable;

/** An input or an option cannot be used. The message is one line, with the place and the cause. */
public final class BadInputException extends Exception {
  public static final int EXIT_CODE = 2;

  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
