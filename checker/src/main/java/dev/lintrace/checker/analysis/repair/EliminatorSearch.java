package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Enumerates the optimal eliminators of one execution: the least sets of segments that cannot all
 * run uninterrupted in an equivalent one (Çirisci, Enea, Farzan and Mutluergil, "Root Causing
 * Linearizability Violations", CAV 2020).
 *
 * <p>Each comes from a chordless cycle that goes against program order within calls, and such a
 * cycle visits a thread once. Where it leaves a thread fixes the earliest access at which it can
 * enter the next, so only the exits are searched: O(accesses ^ threads), and mostly far less.
 */
final class EliminatorSearch {
  /** The nodes from one to a later one of the same call. */
  record Segment(int first, int last) {
    boolean contains(Segment other) {
      return first <= other.first && other.last <= last;
    }
  }

  private static final int NOWHERE = Integer.MAX_VALUE;

  private final AccessGraph graph;
  private final WorkMeter meter;
  private final List<List<Segment>> optimal = new ArrayList<>();

  /** For each node and thread, its earliest node that a path with a cross edge leads to. */
  private int[][] entry = {};

  EliminatorSearch(AccessGraph graph, WorkMeter meter) {
    this.graph = graph;
    this.meter = meter;
  }

  /** Those with few segments come first, so that a search which is cut short has them. */
  void run() {
    findEntries();
    for (int segments = 1; segments <= graph.threads(); segments++) {
      for (int exit = 0; exit < graph.size(); exit++) {
        if (graph.inOneCall(exit, exit + 1)) {
          extend(exit, exit, new ArrayList<>(), segments - 1);
        }
      }
    }
  }

  List<List<Segment>> found() {
    return optimal;
  }

  private void findEntries() {
    entry = new int[graph.size()][];
    int[] nowhere = new int[graph.threads()];
    Arrays.fill(nowhere, NOWHERE);
    Arrays.fill(entry, nowhere);
    for (int node : graph.backwards(meter)) {
      entry[node] = graph.hasNext(node) ? entry[node + 1] : nowhere;
      if (!graph.crossEdges(node).isEmpty()) {
        int[] earliest = entry[node].clone();
        for (int next : graph.crossEdges(node)) {
          earliest[graph.thread(next)] = Math.min(earliest[graph.thread(next)], next);
          for (int thread = 0; thread < earliest.length; thread++) {
            meter.step();
            earliest[thread] = Math.min(earliest[thread], entry[next][thread]);
          }
        }
        entry[node] = earliest;
      }
    }
  }

  /** Goes on from an exit through so many more segments, on threads above the origin's. */
  private void extend(int origin, int exit, List<Segment> path, int more) {
    meter.step();
    if (more == 0) {
      int back = enter(exit, graph.thread(origin));
      if (back > origin && graph.inOneCall(origin, back)) {
        offer(with(path, new Segment(origin, back)));
      }
      return;
    }
    for (int thread = graph.thread(origin) + 1; thread < graph.threads(); thread++) {
      meter.step();
      int last = enter(exit, thread);
      if (last != NOWHERE && !visits(path, thread)) {
        for (int first = last - 1; graph.inOneCall(last, first); first--) {
          meter.step();
          if (!graph.crossEdges(first).isEmpty()) {
            List<Segment> longer = with(path, new Segment(first, last));
            if (!subsumesKnown(longer)) {
              extend(origin, first, longer, more - 1);
            }
          }
        }
      }
    }
  }

  /** Nowhere also if a later exit leads to the same entry, since its segment is shorter. */
  private int enter(int exit, int thread) {
    return entry[exit][thread] == entry[exit + 1][thread] ? NOWHERE : entry[exit][thread];
  }

  private boolean visits(List<Segment> path, int thread) {
    return path.stream().anyMatch(segment -> graph.thread(segment.first) == thread);
  }

  private void offer(List<Segment> eliminator) {
    if (!subsumesKnown(eliminator)) {
      optimal.removeIf(other -> subsumes(other, eliminator));
      optimal.add(eliminator);
    }
  }

  private boolean subsumesKnown(List<Segment> segments) {
    return optimal.stream().anyMatch(other -> subsumes(segments, other));
  }

  private boolean subsumes(List<Segment> larger, List<Segment> smaller) {
    meter.step();
    return smaller.stream()
        .allMatch(segment -> larger.stream().anyMatch(one -> one.contains(segment)));
  }

  private static List<Segment> with(List<Segment> path, Segment next) {
    List<Segment> longer = new ArrayList<>(path);
    longer.add(next);
    return longer;
  }
}
