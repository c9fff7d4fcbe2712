package dev.lintrace.checker.analysis.linearizability.monitor;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** A row of steps that wait for an instant before their ends, as a tree of the latest ends. */
final class IntervalEndTree {
  private final int size;
  private final int[] latestEnd;
  private final IntConsumer woken;

  IntervalEndTree(int size, IntUnaryOperator end, IntConsumer woken) {
    this.size = size;
    this.woken = woken;
    latestEnd = new int[2 * size];
    for (int node = 2 * size - 1; node > 0; node--) {
      latestEnd[node] = node >= size ? end.applyAsInt(node - size) : latestBelow(node);
    }
  }

  /** Wakes, once each, the steps in a range of the row that end after the instant. */
  void wake(int from, int to, int instant) {
    for (int left = from + size, right = to + size; left < right; left /= 2, right /= 2) {
      if (left % 2 == 1) {
        wakeBelow(left++, instant);
      }
      if (right % 2 == 1) {
        wakeBelow(--right, instant);
      }
    }
  }

  /** The nodes above keep an end that is too late, which the next visit to them corrects. */
  private void wakeBelow(int node, int instant) {
    if (latestEnd[node] <= instant) {
      return;
    }
    if (node >= size) {
      latestEnd[node] = 0;
      woken.accept(node - size);
    } else {
      wakeBelow(2 * node, instant);
      wakeBelow(2 * node + 1, instant);
      latestEnd[node] = latestBelow(node);
    }
  }

  private int latestBelow(int node) {
    return Math.max(latestEnd[2 * node], latestEnd[2 * node + 1]);
  }
}
