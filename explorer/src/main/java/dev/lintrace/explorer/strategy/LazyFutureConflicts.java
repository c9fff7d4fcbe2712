package dev.lintrace.explorer.strategy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The lazy way to know futures: nothing is kept, and each question walks the explored graph. A walk
 * looks only for the threads that conflict with the label somewhere, and ends when it has them all.
 */
final class LazyFutureConflicts implements FutureConflicts {
  /**
   * A longer walk takes all suspects for rivals, or the search would be quadratic in its states.
   */
  private static final int MOST_STATES = 4096;

  private final TransitionLabels labels;
  private final Deque<StateNode> ahead = new ArrayDeque<>();
  private long walk;

  LazyFutureConflicts(TransitionLabels labels) {
    this.labels = labels;
  }

  @Override
  public void closed(List<StateNode> component) {}

  @Override
  public int rivals(TransitionLabel label, StateNode from) {
    int suspects = labels.rivalsAnywhere(label) & from.unfinished;
    int sought = suspects;
    walk++;
    ahead.clear();
    visit(from, sought);
    for (int budget = MOST_STATES; sought != 0 && !ahead.isEmpty(); budget--) {
      if (budget == 0) {
        return suspects;
      }
      StateNode node = ahead.pop();
      sought &= ~rivalsAt(node, label, sought);
      for (StateNode successor : node.successors) {
        if (successor != null) {
          visit(successor, sought);
        }
      }
    }
    return suspects & ~sought;
  }

  private void visit(StateNode node, int sought) {
    if (node.lastWalk != walk && (node.unfinished & sought) != 0) {
      node.lastWalk = walk;
      ahead.push(node);
    }
  }

  private static int rivalsAt(StateNode node, TransitionLabel label, int sought) {
    int rivals = 0;
    for (TransitionLabel other : node.labels) {
      if (other != null && ThreadSets.has(sought, other.thread) && label.conflictsWith(other)) {
        rivals |= ThreadSets.only(other.thread);
      }
    }
    return rivals;
  }

  @Override
  public long bytes() {
    return 0;
  }
}
