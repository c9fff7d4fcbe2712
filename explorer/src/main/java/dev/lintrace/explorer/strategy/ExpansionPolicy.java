package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which threads are explored from a state. This base class explores all that are enabled.
 */
class ExpansionPolicy {
  /** A thread is about to take a transition that has not been followed yet. */
  void departing(SchedulingPoint now, int thread) {}

  /** The label of that transition, which has now been made; null if labels are of no use. */
  @Nullable TransitionLabel arrived(SchedulingPoint now, int thread) {
    return null;
  }

  /** A new state was reached, by way of {@code from}, which is null for the initial state. */
  void discovered(SchedulingPoint now, StateNode node, @Nullable PathEntry from) {}

  /** Threads of which one must be followed next; none if the state needs no more. */
  int threadsToExplore(StateNode node) {
    return node.enabled & ~node.explored;
  }

  void closed(List<StateNode> component) {}

  long bytes() {
    return 0;
  }
}
