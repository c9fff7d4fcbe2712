package dev.lintrace.checker.analysis.linearizability.finding;

import dev.lintrace.checker.result.Property;

/** The property that each call seems to take effect at one instant between its start and end. */
public final class Linearizability {
  public static final Property PROPERTY =
      new Property(
          "linearizability",
          "No order of the recorded calls explains their results.",
          false,
          "{violations} of {objects} not linearizable, {unknown} not decided"
              + "|{violations} of {objects} not linearizable",
          "{unknown} of {objects} not decided|no violation in {objects}",
          "{objects} linearizable");

  private Linearizability() {}
}
