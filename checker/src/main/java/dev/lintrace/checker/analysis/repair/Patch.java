package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.history.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** Spans to be made atomic together. They are sorted, and none overlaps or covers another. */
record Patch(List<Span> spans) implements Atomicity {
  static final Patch EMPTY = new Patch(List.of());

  /** For patches that disable equally many executions: the likelier cause first. */
  static final Comparator<Patch> PLAINEST =
      Comparator.<Patch>comparingInt(patch -> patch.spans.size())
          .thenComparingInt(patch -> patch.sum(Span::lockEnds))
          .thenComparingInt(patch -> patch.sum(span -> span.updates() ? 0 : 1))
          .thenComparingInt(patch -> patch.sum(Span::lines))
          .thenComparingInt(patch -> patch.sum(span -> span.loops() ? 1 : 0));

  private static final Comparator<Span> BY_PLACE =
      Comparator.<Span, String>comparing(span -> span.section().start().className())
          .thenComparingInt(span -> span.section().from())
          .thenComparing(span -> span.section().start().method());

  static Patch of(Graph graph, List<Cycles.Segment> eliminator) {
    return EMPTY.with(eliminator.stream().map(segment -> Span.of(graph, segment)).toList());
  }

  /** The least patch that covers this one and those spans. */
  Patch with(List<Span> more) {
    List<Span> all = new ArrayList<>(spans);
    for (Span span : more) {
      Span joined = span;
      for (Span old : List.copyOf(all)) {
        if (old.overlaps(span)) {
          joined = old.joined(joined);
          all.remove(old);
        }
      }
      Span added = joined;
      if (all.stream().noneMatch(old -> old.covers(added))) {
        all.removeIf(added::covers);
        all.add(added);
      }
    }
    all.sort(BY_PLACE);
    return new Patch(all);
  }

  boolean covers(Patch other) {
    return other.spans.stream().allMatch(part -> spans.stream().anyMatch(one -> one.covers(part)));
  }

  /** Whether the execution could not have happened with these lines atomic. */
  boolean disables(Graph graph, WorkMeter meter) {
    int[] blockOf = new int[graph.size()];
    for (int node = 1; node < graph.size(); node++) {
      meter.tick();
      boolean glued =
          graph.inOneCall(node, node - 1) && glues(graph.stack(node - 1), graph.stack(node));
      blockOf[node] = blockOf[node - 1] + (glued ? 0 : 1);
    }
    return blockOf[graph.size() - 1] < graph.size() - 1 && graph.isCyclic(blockOf, meter);
  }

  @Override
  public boolean glues(List<Site> before, List<Site> after) {
    for (Span span : spans) {
      int depth = span.depthIn(before);
      if (depth >= 0
          && depth == span.depthIn(after)
          && Span.shareFrame(before, after, depth)
          && (span.loops() || before.get(depth).line() <= after.get(depth).line())) {
        return true;
      }
    }
    return false;
  }

  /** Equal for patches that have the same effect. */
  Object lineRanges() {
    return spans.stream().map(Span::lineRange).toList();
  }

  int sum(ToIntFunction<Span> measure) {
    return spans.stream().mapToInt(measure).sum();
  }
}
