package dev.lintrace.checker.analysis.serializability;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path of the graph: its edges between threads, with each thread's own order filling the gaps.
 * Paths share their subpaths, so that joining two takes constant time.
 */
sealed interface ConflictPath {
  /** Where it leaves its first transaction. */
  EdgeEndpoint from();

  record Edge(EdgeEndpoint from, EdgeEndpoint to) implements ConflictPath {}

  record Joined(EdgeEndpoint from, ConflictPath first, ConflictPath second)
      implements ConflictPath {}

  /** Null stands for the empty path. */
  static ConflictPath join(@Nullable ConflictPath before, Edge edge, @Nullable ConflictPath after) {
    ConflictPath head = before == null ? edge : new Joined(before.from(), before, edge);
    return after == null ? head : new Joined(head.from(), head, after);
  }

  default List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    Deque<ConflictPath> rest = new ArrayDeque<>();
    rest.push(this);
    while (!rest.isEmpty()) {
      ConflictPath next = rest.pop();
      if (next instanceof Joined joined) {
        rest.push(joined.second);
        rest.push(joined.first);
      } else {
        edges.add((Edge) next);
      }
    }
    return edges;
  }
}
