package dev.lintrace.checker.analysis.linearizability.counterexample;

import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/** Picks the calls of a history that ran nearest in time to a counterexample's culprit. */
final class NearbyCalls {
  static final int MOST_CALLS = 200;

  private NearbyCalls() {}

  /** By start, and without the rows that the counterexample shows. */
  static List<Operation> of(History history, List<Integer> shown, int culprit) {
    Set<Integer> leftOut = new HashSet<>(shown);
    boolean allFit = history.size() <= MOST_CALLS;
    Queue<Integer> nearest =
        allFit
            ? new ArrayDeque<>()
            : new PriorityQueue<>(nearestFirst(history, culprit).reversed());
    for (int row = 0; row < history.size(); row++) {
      if (!leftOut.contains(row)) {
        nearest.add(row);
      }
      if (nearest.size() > MOST_CALLS) {
        nearest.remove();
      }
    }
    List<Integer> rows = new ArrayList<>(nearest);
    rows.sort(null);
    List<Operation> calls = new ArrayList<>();
    for (int row : rows) {
      calls.add(history.get(row));
    }
    calls.sort((first, second) -> Long.compare(first.start(), second.start()));
    return List.copyOf(calls);
  }

  private static Comparator<Integer> nearestFirst(History history, int culprit) {
    long start = history.start(culprit);
    long end = history.end(culprit);
    return Comparator.<Integer>comparingDouble(
            row -> Math.max(gap(history.end(row), start), gap(end, history.start(row))))
        .thenComparingInt(row -> Math.abs(row - culprit));
  }

  /** A history file's times may lie further apart than a long can tell. */
  private static double gap(long from, long to) {
    return Math.max(0, (double) to - (double) from);
  }
}
