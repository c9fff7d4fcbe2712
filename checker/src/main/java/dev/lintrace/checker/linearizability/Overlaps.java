package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.history.History;
import dev.lintrace.checker.history.Operation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;

/** The calls of a history in the order of their starts, and which of them ran beside another. */
final class Overlaps {
  private final int[] rowsByStart;
  private final BitSet overlapping = new BitSet();
  private long first = Operation.NEVER;

  Overlaps(History history) {
    rowsByStart = sortedRows(history);
    int longest = -1;
    for (int row : rowsByStart) {
      if (longest >= 0 && history.start(row) <= history.end(longest)) {
        overlapping.set(row);
        overlapping.set(longest);
        first = Math.min(first, history.start(row));
      }
      if (longest < 0 || history.end(row) > history.end(longest)) {
        longest = row;
      }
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

  private static int[] sortedRows(History history) {
    int[] rows = new int[history.size()];
    Arrays.setAll(rows, row -> row);
    for (int row = 1; row < rows.length; row++) {
      if (history.start(row) < history.start(row - 1)) {
        long[] starts = new long[rows.length];
        Arrays.setAll(starts, history::start);
        IntArrays.mergeSort(rows, (a, b) -> Long.compare(starts[a], starts[b]));
        break;
      }
    }
    return rows;
  }
}
