package dev.lintrace.explorer.search;

import dev.lintrace.explorer.schedule.Situation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which threads are followed from a state. As it stands: all that are enabled. */
class Expansion {
  /** A thread is about to take a transition that has not been followed yet. */
  void departing(Situation now, int thread) {}

  /** The label of that transition, which has now been made; null if labels are of no use. */
  @Nullable Label arrived(Situation now, int thread) {
    return null;
  }

  /** A new state was reached, from a step that is null for the first. */
  void discovered(Situation now, Node node, @Nullable Step from) {}

  /** Threads of which one must be followed next; none if the state needs no more. */
  int wanted(Node node) {
    return node.enabled & ~node.done;
  }

  void closed(List<Node> component) {}

  long bytes() {
    return 0;
  }
}
