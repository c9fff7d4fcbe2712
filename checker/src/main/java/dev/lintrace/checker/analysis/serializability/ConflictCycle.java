package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.analysis.serializability.ConflictPath.Edge;
import dev.lintrace.checker.analysis.serializability.EdgeEndpoint.Transaction;
import dev.lintrace.checker.analysis.serializability.SerializabilityViolation.Step;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cycle to show. Wherever two of its own accesses conflict, it takes that short cut. */
final class ConflictCycle {
  /** Short cuts are sought to so many of the last edges, which keeps the work linear. */
  private static final int TARGETS = 256;

  private record Visit(
      Transaction transaction, @Nullable EdgeEndpoint in, @Nullable EdgeEndpoint out) {}

  private final List<Visit> visits = new ArrayList<>();

  private ConflictCycle(List<Edge> edges) {
    EdgeEndpoint in = edges.get(edges.size() - 1).to();
    for (Edge edge : edges) {
      EdgeEndpoint out = edge.from();
      if (inOneTransaction(in, out)) {
        visits.add(new Visit(in.transaction(), in, out));
      } else {
        visits.add(new Visit(in.transaction(), in, null));
        visits.add(new Visit(out.transaction(), null, out));
      }
      in = edge.to();
    }
  }

  static ConflictCycle along(ConflictPath path) {
    List<Edge> edges = path.edges();
    List<Edge> kept = new ArrayList<>();
    for (int at = 0; at < edges.size(); at++) {
      // The transaction that was just entered may be left by the same access.
      EdgeEndpoint entered = at == 0 ? edges.get(0).from() : kept.get(kept.size() - 1).to();
      Edge best = edges.get(at);
      EdgeEndpoint left = best.from();
      for (int to = edges.size() - 1; to >= Math.max(at, edges.size() - TARGETS); to--) {
        Edge target = edges.get(to);
        // A cut that skips no transaction would only replace the informative accesses with others.
        Edge cut = to > at ? between(left, target.to()) : null;
        if (cut == null && (to > at || !inOneTransaction(entered, left))) {
          cut = between(entered, target.to());
        }
        if (cut != null) {
          at = to;
        } else if (to > at
            && !inOneTransaction(best.to(), target.from())
            && between(best.to(), target.to()) == null) {
          // Enter the transaction that this edge leaves, and then take the edge.
          cut = between(left, target.from());
          cut = cut != null ? cut : between(entered, target.from());
          at = cut == null ? at : to - 1;
        }
        if (cut != null) {
          best = cut;
          break;
        }
      }
      kept.add(best);
    }
    return new ConflictCycle(kept);
  }

  private static boolean inOneTransaction(EdgeEndpoint one, EdgeEndpoint other) {
    return one.transaction().began() == other.transaction().began();
  }

  private static @Nullable Edge between(EdgeEndpoint from, EdgeEndpoint to) {
    return from.transaction().thread() != to.transaction().thread() && from.conflictsWithLater(to)
        ? new Edge(from, to)
        : null;
  }

  int size() {
    return visits.size();
  }

  SerializabilityViolation finding(long occurrences, TestNames tests, EventNames names) {
    List<Step> steps = visits.stream().map(visit -> step(visit, names)).toList();
    return new SerializabilityViolation(occurrences, steps, tests);
  }

  private static Step step(Visit visit, EventNames names) {
    Transaction transaction = visit.transaction;
    List<Site> caller = transaction.isCall() ? names.stack(transaction.place()) : List.of();
    return new Step(
        transaction.thread(),
        names.thread(transaction.thread()),
        transaction.isCall() ? names.method(transaction.method()) : null,
        caller.isEmpty() ? null : caller.get(caller.size() - 1),
        transaction.began(),
        access(visit.in, names),
        access(visit.out, names));
  }

  private static @Nullable CycleAccess access(@Nullable EdgeEndpoint endpoint, EventNames names) {
    EventKind kind = endpoint == null ? null : endpoint.kind();
    if (endpoint == null || kind == null) {
      return null;
    }
    String location =
        kind.isOnThread()
            ? names.thread((int) endpoint.owner())
            : names.location(endpoint.owner(), endpoint.slot(), endpoint.place());
    return new CycleAccess(kind, location, names.stack(endpoint.place()), endpoint.event());
  }
}
