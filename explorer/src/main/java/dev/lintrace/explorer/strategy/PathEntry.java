package dev.lintrace.explorer.strategy;

import org.jspecify.annotations.Nullable;

/** A state on the current path, and the thread that is being followed from it. */
final class PathEntry {
  final StateNode node;

  /** Of the transition that led here, which a replay has to repeat. */
  final long digest;

  /** The thread that led here. */
  final int previousThread;

  int thread;

  /** Where {@link #thread} stands. */
  @Nullable StackTraceElement site;

  PathEntry(StateNode node, long digest, int previousThread) {
    this.node = node;
    this.digest = digest;
    this.previousThread = previousThread;
  }

  /** Picks one of some threads, without a preemption if it can. */
  void follow(int candidates) {
    thread =
        ThreadSets.has(candidates, previousThread) ? previousThread : ThreadSets.first(candidates);
  }
}
