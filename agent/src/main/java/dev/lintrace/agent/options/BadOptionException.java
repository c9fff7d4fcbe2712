package dev.lintrace.agent.options;

/** Options that cannot be used. The message is one line. */
public final class BadOptionException extends Exception {
  private static final long serialVersionUID = 1;

  BadOptionException(String message) {
    super(message.replaceAll("\\p{Cntrl}", "?"));
  }
}
