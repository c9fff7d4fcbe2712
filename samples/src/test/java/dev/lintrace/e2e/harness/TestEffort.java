package dev.lintrace.e2e.harness;

import java.util.List;

/** How much the tests may cost. {@code mvn verify -Pthorough} lifts every limit. */
public final class TestEffort {
  public static final boolean THOROUGH = Boolean.getBoolean("lintrace.thorough");

  /** For a JVM that ends before the optimizing compiler pays. */
  public static final List<String> SHORT_LIVED =
      THOROUGH ? List.of() : List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private TestEffort() {}
}
