package dev.lintrace.explorer.search;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The eager way to know futures: every state gets the set of the accesses that can follow it, as
 * the union of its successors' sets. A question then takes constant time. Equal sets are shared.
 */
final class Summaries implements Futures {
  private static final int BYTES_PER_SET = 80;

  private final Labels labels;
  private final Map<BitSet, BitSet> distinct = new HashMap<>();
  private final BitSet union = new BitSet();
  private long bytes;

  Summaries(Labels labels) {
    this.labels = labels;
  }

  @Override
  public void closed(List<Node> component) {
    union.clear();
    for (Node member : component) {
      add(member);
    }
    BitSet summary = distinct.get(union);
    if (summary == null) {
      summary = union.get(0, union.length());
      distinct.put(summary, summary);
      bytes += BYTES_PER_SET + summary.size() / Byte.SIZE;
    }
    for (Node member : component) {
      member.summary = summary;
    }
  }

  private void add(Node node) {
    for (Label label : node.labels) {
      if (label != null) {
        for (int key : label.keys) {
          union.set(labels.use(key, label.thread));
        }
      }
    }
    for (Node successor : node.successors) {
      if (successor != null && successor.summary != null) {
        union.or(successor.summary);
      }
    }
  }

  @Override
  public int rivals(Label label, Node from) {
    BitSet summary = Objects.requireNonNull(from.summary);
    int rivals = 0;
    for (int key : label.rivalKeys) {
      for (int rest = labels.users(key); rest != 0; rest = Threads.withoutFirst(rest)) {
        int thread = Threads.first(rest);
        if (thread != label.thread && summary.get(labels.use(key, thread))) {
          rivals |= Threads.only(thread);
        }
      }
    }
    return rivals;
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
