package dev.lintrace.checker.result;

import dev.lintrace.checker.history.Tests;
import org.jspecify.annotations.Nullable;

/** Violations of one shape, with one of them as the example. Its type says what that is made of. */
public sealed interface Finding permits CallFinding, CycleFinding, OrderFinding {
  /** The property that does not hold, as {@link Property} names it. */
  String kind();

  /** Null in a file. */
  @Nullable String className();

  long occurrences();

  /** Those of all its occurrences. */
  Tests tests();
}
