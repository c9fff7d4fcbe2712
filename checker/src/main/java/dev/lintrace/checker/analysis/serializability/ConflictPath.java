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
sealed interface ConflictPath {
  /** Where it leaves its first transaction. */
  EdgeEndpoint from();

  record Edge(EdgeEndpoint from, EdgeEndpoint to) implements ConflictPath {}

  record Joined(EdgeEndpoint from, ConflictPath first, ConflictPath second)
      implements ConflictPath {}

  /** Null stands for the empty route. */
  static ConflictPath join(@Nullable ConflictPath before, Edge edge, @Nullable ConflictPath after) {
    ConflictPath head = before == null ? edge : new Joined(before.from(), before, edge);
    return after == null ? head : new Joined(head.from(), head, after);
  }

  default List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    Deque<ConflictPath> parts = new ArrayDeque<>();
    parts.push(this);
    while (!parts.isEmpty()) {
      ConflictPath part = parts.pop();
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
