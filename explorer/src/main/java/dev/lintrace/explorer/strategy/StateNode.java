package dev.lintrace.explorer.strategy;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A state of the explored graph, and the transitions that were followed from it. */
final class StateNode {
  final int enabled;
  final int unfinished;

  /** By thread. */
  final @Nullable StateNode[] successors;

  /** By thread: its transition, or what it waits on if it is blocked. Only source sets fill it. */
  final @Nullable TransitionLabel[] labels;

  /** The threads whose transition was followed, whether or not it led to a known state. */
  int explored;

  /** The order of discovery. */
  final int index;

  /** The least index of an open node that it is known to reach; once closed, of its component. */
  int lowLink;

  /** Open until all that it reaches has been explored. */
  boolean open = true;

  /** Whether some run through it ended early, so that its future is not fully known. */
  boolean isIncomplete;

  /** Where a thread stood when a run came round to this state again. */
  @Nullable StackTraceElement loopSite;

  /** Kept by {@link EagerFutureConflicts}. */
  @Nullable BitSet summary;

  /** Kept by {@link LazyFutureConflicts}. */
  long lastWalk;

  StateNode(int index, int enabled, int unfinished) {
    this.index = index;
    this.lowLink = index;
    this.enabled = enabled;
    this.unfinished = unfinished;
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(unfinished);
    this.successors = new StateNode[width];
    this.labels = new TransitionLabel[width];
  }

  void link(int thread, @Nullable TransitionLabel label, StateNode successor) {
    explored |= ThreadSets.only(thread);
    labels[thread] = label;
    successors[thread] = successor;
    if (successor.open) {
      lowLink = Math.min(lowLink, successor.lowLink);
    }
  }

  /** Gives up some threads' transitions, without knowing where they lead. */
  void abandon(int threads) {
    explored |= threads;
    isIncomplete = true;
  }
}
