package dev.lintrace.explorer.strategy;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The lazy variant (DL-S-POR): nothing is stored, and each query walks the explored graph. A walk
 * looks only for the threads that conflict with the label somewhere, and ends when it has them all.
 */
final class LazyFutureConflicts implements FutureConflicts {
  /**
   * A longer walk assumes that all candidates conflict, or the search would be quadratic in its
   * states.
   */
  private static final int MAX_STATES = 4096;

  private final TransitionLabels labels;
  private final Deque<StateNode> ahead = new ArrayDeque<>();
  private long walk;

  LazyFutureConflicts(TransitionLabels labels) {
    this.labels = labels;
  }

  @Override
  public int conflictingThreads(TransitionLabel label, StateNode from) {
    int candidates = labels.everConflictingThreads(label) & from.unfinished;
    int sought = candidates;
    walk++;
    ahead.clear();
    visit(from, sought);
    for (int budget = MAX_STATES; sought != 0 && !ahead.isEmpty(); budget--) {
      if (budget == 0) {
        return candidates;
      }
      StateNode node = ahead.pop();
      sought &= ~conflictingThreadsAt(node, label, sought);
      for (StateNode successor : node.successors) {
        if (successor != null) {
          visit(successor, sought);
        }
      }
    }
    return candidates & ~sought;
  }

  private void visit(StateNode node, int sought) {
    if (node.lastWalk != walk && (node.unfinished & sought) != 0) {
      node.lastWalk = walk;
      ahead.push(node);
    }
  }

  private static int conflictingThreadsAt(StateNode node, TransitionLabel label, int sought) {
    int conflictingThreads = 0;
    for (TransitionLabel other : node.labels) {
      if (other != null && ThreadSets.has(sought, other.thread) && label.conflictsWith(other)) {
        conflictingThreads |= ThreadSets.only(other.thread);
      }
    }
    return conflictingThreads;
  }

  @Override
  public long bytes() {
    return 0;
  }
}
