package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.result.Property;

/** The property that some order of whole calls keeps the order of all conflicting accesses. */
public final class Serializability {
  public static final Property PROPERTY =
      new Property(
          "serializability",
          "No order of whole calls explains the recorded memory accesses.",
          true,
          "not serializable: {occurrences} of {calls} interrupted",
          "no cycle among {calls}",
          "{calls} serializable");

  private Serializability() {}
}
