package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.result.value.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** Spans to be made atomic together. They are sorted, and none overlaps or covers another. */
record CandidateRepair(List<CodeBlock> spans) implements AtomicRegions {
  static final CandidateRepair EMPTY = new CandidateRepair(List.of());

  /** For patches that disable equally many executions: the likelier cause first. */
  static final Comparator<CandidateRepair> PLAINEST =
      Comparator.<CandidateRepair>comparingInt(patch -> patch.spans.size())
          .thenComparingInt(patch -> patch.sum(CodeBlock::lockEnds))
          .thenComparingInt(patch -> patch.sum(span -> span.updates() ? 0 : 1))
          .thenComparingInt(patch -> patch.sum(CodeBlock::lines))
          .thenComparingInt(patch -> patch.sum(span -> span.loops() ? 1 : 0));

  private static final Comparator<CodeBlock> BY_PLACE =
      Comparator.<CodeBlock, String>comparing(span -> span.section().start().className())
          .thenComparingInt(span -> span.section().from())
          .thenComparing(span -> span.section().start().method());

  static CandidateRepair of(AccessGraph graph, List<EliminatorSearch.Segment> eliminator) {
    return EMPTY.with(eliminator.stream().map(segment -> CodeBlock.of(graph, segment)).toList());
  }

  /** The least patch that covers this one and those spans. */
  CandidateRepair with(List<CodeBlock> more) {
    List<CodeBlock> all = new ArrayList<>(spans);
    for (CodeBlock span : more) {
      CodeBlock joined = span;
      for (CodeBlock old : List.copyOf(all)) {
        if (old.overlaps(span)) {
          joined = old.joined(joined);
          all.remove(old);
        }
      }
      CodeBlock added = joined;
      if (all.stream().noneMatch(old -> old.covers(added))) {
        all.removeIf(added::covers);
        all.add(added);
      }
    }
    all.sort(BY_PLACE);
    return new CandidateRepair(all);
  }

  boolean covers(CandidateRepair other) {
    return other.spans.stream().allMatch(part -> spans.stream().anyMatch(one -> one.covers(part)));
  }

  /** Whether the execution could not have happened with these lines atomic. */
  boolean disables(AccessGraph graph, WorkMeter meter) {
    int[] blockOf = new int[graph.size()];
    for (int node = 1; node < graph.size(); node++) {
      meter.step();
      boolean glued =
          graph.inOneCall(node, node - 1) && glues(graph.stack(node - 1), graph.stack(node));
      blockOf[node] = blockOf[node - 1] + (glued ? 0 : 1);
    }
    return blockOf[graph.size() - 1] < graph.size() - 1 && graph.isCyclic(blockOf, meter);
  }

  @Override
  public boolean glues(List<Site> before, List<Site> after) {
    for (CodeBlock span : spans) {
      int depth = span.depthIn(before);
      if (depth >= 0
          && depth == span.depthIn(after)
          && CodeBlock.shareFrame(before, after, depth)
          && (span.loops() || before.get(depth).line() <= after.get(depth).line())) {
        return true;
      }
    }
    return false;
  }

  /** Equal for patches that have the same effect. */
  Object lineRanges() {
    return spans.stream().map(CodeBlock::lineRange).toList();
  }

  int sum(ToIntFunction<CodeBlock> measure) {
    return spans.stream().mapToInt(measure).sum();
  }
}
