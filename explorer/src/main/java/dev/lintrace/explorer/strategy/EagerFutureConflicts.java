package dev.lintrace.explorer.strategy;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The eager variant (DE-S-POR): every state gets the set of the accesses that can follow it, as the
 * union of its successors' sets. A query then takes constant time. Equal sets are shared.
 */
final class EagerFutureConflicts implements FutureConflicts {
  private static final int BYTES_PER_SET = 80;

  private final TransitionLabels labels;
  private final Map<BitSet, BitSet> distinct = new HashMap<>();
  private final BitSet union = new BitSet();
  private long bytes;

  EagerFutureConflicts(TransitionLabels labels) {
    this.labels = labels;
  }

  @Override
  public void closed(List<StateNode> component) {
    union.clear();
    for (StateNode member : component) {
      add(member);
    }
    BitSet summary = distinct.get(union);
    if (summary == null) {
      summary = union.get(0, union.length());
      distinct.put(summary, summary);
      bytes += BYTES_PER_SET + summary.size() / Byte.SIZE;
    }
    for (StateNode member : component) {
      member.summary = summary;
    }
  }

  private void add(StateNode node) {
    for (TransitionLabel label : node.labels) {
      if (label != null) {
        for (int key : label.keys) {
          union.set(labels.use(key, label.thread));
        }
      }
    }
    for (StateNode successor : node.successors) {
      if (successor != null && successor.summary != null) {
        union.or(successor.summary);
      }
    }
  }

  @Override
  public int conflictingThreads(TransitionLabel label, StateNode from) {
    BitSet summary = Objects.requireNonNull(from.summary);
    int conflictingThreads = 0;
    for (int key : label.conflictingKeys) {
      for (int rest = labels.users(key); rest != 0; rest = ThreadSets.withoutFirst(rest)) {
        int thread = ThreadSets.first(rest);
        if (thread != label.thread && summary.get(labels.use(key, thread))) {
          conflictingThreads |= ThreadSets.only(thread);
        }
      }
    }
    return conflictingThreads;
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
