package dev.lintrace.checker.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds a shortest cycle, by a breadth-first search from each node. For small graphs. */
public final class ShortestCycle {
  private ShortestCycle() {}

  /** Its edges, from the earliest of the nodes that lies on one; none if there is no cycle. */
  public static <N, E> List<E> in(List<N> nodes, Map<N, List<E>> edgesFrom, Function<E, N> target) {
    List<E> best = List.of();
    for (N start : nodes) {
      List<E> cycle = through(start, edgesFrom, target);
      best = !cycle.isEmpty() && (best.isEmpty() || cycle.size() < best.size()) ? cycle : best;
    }
    return best;
  }

  private static <N, E> List<E> through(N start, Map<N, List<E>> edgesFrom, Function<E, N> target) {
    Map<N, List<E>> paths = new HashMap<>();
    Deque<N> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty() && !paths.containsKey(start)) {
      N node = queue.remove();
      List<E> behind = paths.getOrDefault(node, List.of());
      for (E edge : edgesFrom.getOrDefault(node, List.of())) {
        List<E> path = new ArrayList<>(behind);
        path.add(edge);
        if (paths.putIfAbsent(target.apply(edge), path) == null) {
          queue.add(target.apply(edge));
        }
      }
    }
    return paths.getOrDefault(start, List.of());
  }
}
