package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.TestNames;
import org.jspecify.annotations.Nullable;

/** Violations of one shape, with one of them as the example. Its type says what that is made of. */
public interface Finding {
  /** The property that does not hold, as {@link Property} names it; or the kind of fault. */
  String kind();

  /** Null in a file. */
  @Nullable String className();

  long occurrences();

  /** Those of all its occurrences. */
  TestNames tests();

  /** Null unless it was found by exploring. */
  default @Nullable Witness witness() {
    return null;
  }

  default Diagnosis diagnosis() {
    return Diagnosis.NONE;
  }
}
