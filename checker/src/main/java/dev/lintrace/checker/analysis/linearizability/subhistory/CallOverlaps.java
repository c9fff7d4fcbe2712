package dev.lintrace.checker.analysis.linearizability.subhistory;

import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;

/**
 * Counts the calls that ran while another did. It is given the calls in the order of their starts.
 */
public final class CallOverlaps {
  private boolean empty = true;
  private long latestEnd = Long.MIN_VALUE;
  private long count;
  private long first = Operation.NEVER;

  public static long countIn(History history) {
    CallOverlaps overlaps = new CallOverlaps();
    int[] rows = history.rowsByStart();
    for (int i = 0; i < rows.length; i++) {
      overlaps.add(history.start(rows[i]), history.end(rows[i]), nextStart(history, rows, i));
    }
    return overlaps.count;
  }

  static long nextStart(History history, int[] rowsByStart, int index) {
    return index + 1 < rowsByStart.length ? history.start(rowsByStart[index + 1]) : Operation.NEVER;
  }

  /** Whether this call overlaps another. After the last call, the next start is never. */
  boolean add(long start, long end, long nextStart) {
    boolean overlapsNext = nextStart <= end && nextStart != Operation.NEVER;
    boolean overlaps = overlapsNext || (!empty && start <= latestEnd);
    first = overlapsNext ? Math.min(first, nextStart) : first;
    count += overlaps ? 1 : 0;
    latestEnd = Math.max(latestEnd, end);
    empty = false;
    return overlaps;
  }

  long count() {
    return count;
  }

  long first() {
    return first;
  }
}
