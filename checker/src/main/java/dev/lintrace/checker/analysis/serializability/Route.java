package dev.lintrace.checker.analysis.serializability;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path of the graph: its edges between threads, with each thread's own order filling the gaps.
 * Routes share their parts, so that joining two takes constant time.
 */
sealed interface Route {
  /** Where it leaves its first transaction. */
  Touch from();

  record Edge(Touch from, Touch to) implements Route {}

  record Joined(Touch from, Route first, Route second) implements Route {}

  /** Null stands for the empty route. */
  static Route join(@Nullable Route before, Edge edge, @Nullable Route after) {
    Route head = before == null ? edge : new Joined(before.from(), before, edge);
    return after == null ? head : new Joined(head.from(), head, after);
  }

  default List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    Deque<Route> parts = new ArrayDeque<>();
    parts.push(this);
    while (!parts.isEmpty()) {
      Route part = parts.pop();
      if (part instanceof Joined joined) {
        parts.push(joined.second);
        parts.push(joined.first);
      } else {
        edges.add((Edge) part);
      }
    }
    return edges;
  }
}
