package dev.lintrace.agent.weave;

import dev.lintrace.instrument.bytecode.AccessClassifier;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is woven into one class.
 *
 * @param advised whether its methods and constructors report to the hook
 * @param markedOwners internal names of the types whose calls from this class are marked
 * @param accesses null unless its memory accesses are woven
 * @param values null unless their values are recorded
 */
record WeavingPlan(
    boolean isJdk,
    boolean advised,
    Set<String> markedOwners,
    @Nullable AccessClassifier accesses,
    @Nullable FieldReachAnalysis values) {
  /** Whether only its writes to what other classes hold are woven. */
  boolean isUnwatched() {
    return values != null && values.isUnwatched;
  }

  boolean changesNothing() {
    return !advised && markedOwners.isEmpty() && accesses == null;
  }

  WeavingPlan withoutMarks() {
    return new WeavingPlan(isJdk, advised, Set.of(), accesses, values);
  }

  WeavingPlan withoutAccesses() {
    return new WeavingPlan(isJdk, advised, markedOwners, null, null);
  }
}
