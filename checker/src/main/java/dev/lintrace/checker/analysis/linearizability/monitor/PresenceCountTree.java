package dev.lintrace.checker.analysis.linearizability.monitor;

import java.util.Arrays;
import java.util.BitSet;

/** How many values are surely present at each instant while values are dropped: a segment tree. */
final class PresenceCountTree {
  private static final int NEVER = Integer.MAX_VALUE / 2;

  /** Is told once when one value is left at an instant, and once when none is. */
  interface Listener {
    void alone(int value, int instant);

    void free(int instant);
  }

  private final ValueLifetimes values;
  private final Listener listener;
  private final int leaves;

  /**
   * The fewest drops until an instant below must be reported, not counting the drops noted above.
   */
  private final int[] due;

  /** The drops that concern all instants below. */
  private final int[] drops;

  /**
   * The xor along the path to an instant is that of the values present, and so names a lone one.
   */
  private final int[] names;

  private final BitSet reportedAlone = new BitSet();

  PresenceCountTree(ValueLifetimes values, Listener listener) {
    this.values = values;
    this.listener = listener;
    leaves = 2 * Integer.highestOneBit(values.instants);
    due = new int[2 * leaves];
    drops = new int[2 * leaves];
    names = new int[2 * leaves];
    for (int value = 0; value < values.count; value++) {
      if (values.lo[value] < values.hi[value]) {
        due[leaves + values.lo[value]]++;
        due[leaves + values.hi[value]]--;
        names[leaves + values.lo[value]] ^= value;
        names[leaves + values.hi[value]] ^= value;
      }
    }
    due[leaves]--;
    for (int leaf = leaves + 1; leaf < 2 * leaves; leaf++) {
      due[leaf] += due[leaf - 1];
      names[leaf] ^= names[leaf - 1];
    }
    Arrays.fill(due, leaves + values.instants, 2 * leaves, NEVER);
    for (int node = leaves - 1; node > 0; node--) {
      refresh(node);
    }
    report(1, 0, 0);
  }

  void drop(int value) {
    if (values.lo[value] >= values.hi[value]) {
      return;
    }
    int first = leaves + values.lo[value];
    int last = leaves + values.hi[value] - 1;
    for (int left = first, right = last + 1; left < right; left /= 2, right /= 2) {
      if (left % 2 == 1) {
        dropBelow(left++, value);
      }
      if (right % 2 == 1) {
        dropBelow(--right, value);
      }
    }
    for (int left = first / 2, right = last / 2; left > 0; left /= 2, right /= 2) {
      refresh(left);
      refresh(right);
    }
    report(1, 0, 0);
  }

  private void dropBelow(int node, int value) {
    due[node]--;
    drops[node]++;
    names[node] ^= value;
  }

  private void report(int node, int dropsAbove, int namesAbove) {
    if (due[node] > dropsAbove) {
      return;
    }
    int name = namesAbove ^ names[node];
    if (node < leaves) {
      report(2 * node, dropsAbove + drops[node], name);
      report(2 * node + 1, dropsAbove + drops[node], name);
      refresh(node);
    } else if (due[node] == dropsAbove && !reportedAlone.get(node - leaves)) {
      reportedAlone.set(node - leaves);
      due[node]++;
      listener.alone(name, node - leaves);
    } else {
      due[node] = NEVER;
      listener.free(node - leaves);
    }
  }

  private void refresh(int node) {
    due[node] = Math.min(due[2 * node], due[2 * node + 1]) - drops[node];
  }
}
