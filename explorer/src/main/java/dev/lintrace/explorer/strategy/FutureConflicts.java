package dev.lintrace.explorer.strategy;

import java.util.List;

/** Tells which threads may still conflict with a transition, from a fully explored state. */
interface FutureConflicts {
  /** Called as each component closes, which is after all the components that it reaches. */
  default void closed(List<StateNode> component) {}

  /**
   * At least the threads, other than the label's own, that conflict with it in some execution from
   * a state, by a transition or by what they wait on.
   */
  int conflictingThreads(TransitionLabel label, StateNode from);

  long bytes();
}
