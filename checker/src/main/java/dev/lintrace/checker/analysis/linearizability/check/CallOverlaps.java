package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import java.util.BitSet;

/** The calls of a history in the order of their starts, and which of them ran beside another. */
final class CallOverlaps {
  private final int[] rowsByStart;
  private final BitSet overlapping;
  private long first = Operation.NEVER;

  /** Of the calls entered so far, the one that ends last. */
  private int longest = -1;

  private long latestEnd;

  CallOverlaps(History history) {
    rowsByStart = history.rowsByStart();
    overlapping = new BitSet(rowsByStart.length);
    for (int row : rowsByStart) {
      enter(row, history.start(row), history.end(row));
    }
  }

  private void enter(int row, long start, long end) {
    if (longest >= 0 && start <= latestEnd) {
      overlapping.set(row);
      overlapping.set(longest);
      first = Math.min(first, start);
    }
    if (longest < 0 || end > latestEnd) {
      longest = row;
      latestEnd = end;
    }
  }

  int[] rowsByStart() {
    return rowsByStart;
  }

  boolean includes(int row) {
    return overlapping.get(row);
  }

  int count() {
    return overlapping.cardinality();
  }

  /** When two calls first ran at once, or {@link Operation#NEVER}. */
  long first() {
    return first;
  }
}
