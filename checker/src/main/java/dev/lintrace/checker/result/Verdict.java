package dev.lintrace.checker.result;

import java.util.Locale;

/** The answer of a check, from best to worst. */
public enum Verdict {
  OK(0),
  UNKNOWN(3),
  VIOLATION(1);

  private final int exitCode;

  Verdict(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }

  /** The word that reports use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
