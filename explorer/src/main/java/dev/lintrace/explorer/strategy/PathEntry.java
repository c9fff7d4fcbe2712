package dev.lintrace.explorer.strategy;

import org.jspecify.annotations.Nullable;

/** A state on the current path, and the thread that is being followed from it. */
final class PathEntry {
  final StateNode node;

  /** Of the transition that led here, which a replay has to repeat. */
  final long digest;

  /** The thread that led here. */
  final int incumbent;

  int thread;

  /** Where {@link #thread} stands. */
  @Nullable StackTraceElement site;

  PathEntry(StateNode node, long digest, int incumbent) {
    this.node = node;
    this.digest = digest;
    this.incumbent = incumbent;
  }

  /** Picks one of some threads, without a preemption if it can. */
  void follow(int candidates) {
    thread = ThreadSets.has(candidates, incumbent) ? incumbent : ThreadSets.first(candidates);
  }
}
