package dev.lintrace.agent.weave;

import java.util.Set;

/**
 * What is to be done to one class.
 *
 * @param advised whether its methods and constructors report to the hook
 * @param markedOwners internal names of the types whose calls from this class are marked
 */
record ClassPlan(boolean isJdk, boolean advised, Set<String> markedOwners) {
  boolean changesNothing() {
    return !advised && markedOwners.isEmpty();
  }

  ClassPlan withoutMarks() {
    return new ClassPlan(isJdk, advised, Set.of());
  }
}
