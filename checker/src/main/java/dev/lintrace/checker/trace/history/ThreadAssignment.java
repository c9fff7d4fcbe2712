package dev.lintrace.checker.trace.history;

import java.util.Comparator;
import java.util.PriorityQueue;

/** Assigns threads to calls that name none, using as few threads as possible. */
final class ThreadAssignment {
  private ThreadAssignment() {}

  /** For each row its thread, from 1 on. */
  static int[] assign(History history) {
    int[] threads = new int[history.size()];
    PriorityQueue<Integer> latestCalls =
        new PriorityQueue<>(Comparator.comparingLong(history::end));
    for (int row : history.rowsByStart()) {
      boolean free =
          !latestCalls.isEmpty() && history.end(latestCalls.element()) < history.start(row);
      threads[row] = free ? threads[latestCalls.remove()] : latestCalls.size() + 1;
      latestCalls.add(row);
    }
    return threads;
  }
}
