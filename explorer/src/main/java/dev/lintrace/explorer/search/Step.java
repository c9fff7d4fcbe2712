package dev.lintrace.explorer.search;

import dev.lintrace.checker.trace.history.Site;
import org.jspecify.annotations.Nullable;

/** A state on the current path, and the thread that is being followed from it. */
final class Step {
  final Node node;

  /** Of the transition that led here, which a replay has to repeat. */
  final long digest;

  /** The thread that led here. */
  final int incumbent;

  int thread;

  /** Where {@link #thread} stands. */
  @Nullable Site site;

  Step(Node node, long digest, int incumbent) {
    this.node = node;
    this.digest = digest;
    this.incumbent = incumbent;
  }

  /** Picks one of some threads, without a preemption if it can. */
  void follow(int candidates) {
    thread = Threads.has(candidates, incumbent) ? incumbent : Threads.first(candidates);
  }
}
