package dev.lintrace.checker.result;

import java.util.Locale;

/** What a check can decide. */
public enum Property {
  LINEARIZABILITY,
  SERIALIZABILITY;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
