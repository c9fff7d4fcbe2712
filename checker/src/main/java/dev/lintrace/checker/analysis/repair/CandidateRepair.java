package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.result.value.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** Code blocks to be made atomic together. They are sorted, and none overlaps or covers another. */
record CandidateRepair(List<CodeBlock> blocks) implements AtomicRegions {
  static final CandidateRepair EMPTY = new CandidateRepair(List.of());

  /** For candidates that disable equally many executions: the likelier cause first. */
  static final Comparator<CandidateRepair> SIMPLEST =
      Comparator.<CandidateRepair>comparingInt(candidate -> candidate.blocks.size())
          .thenComparingInt(candidate -> candidate.sum(CodeBlock::lockEnds))
          .thenComparingInt(candidate -> candidate.sum(block -> block.updates() ? 0 : 1))
          .thenComparingInt(candidate -> candidate.sum(CodeBlock::lines))
          .thenComparingInt(candidate -> candidate.sum(block -> block.loops() ? 1 : 0));

  private static final Comparator<CodeBlock> BY_PLACE =
      Comparator.<CodeBlock, String>comparing(block -> block.section().start().className())
          .thenComparingInt(block -> block.section().from())
          .thenComparing(block -> block.section().start().method());

  static CandidateRepair of(AccessGraph graph, List<EliminatorSearch.Segment> eliminator) {
    return EMPTY.with(eliminator.stream().map(segment -> CodeBlock.of(graph, segment)).toList());
  }

  /** The least candidate that covers this one and those blocks. */
  CandidateRepair with(List<CodeBlock> more) {
    List<CodeBlock> all = new ArrayList<>(blocks);
    for (CodeBlock block : more) {
      CodeBlock joined = block;
      for (CodeBlock old : List.copyOf(all)) {
        if (old.overlaps(block)) {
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
    return other.blocks.stream()
        .allMatch(block -> blocks.stream().anyMatch(one -> one.covers(block)));
  }

  /** Whether the execution could not have happened with these lines atomic. */
  boolean disables(AccessGraph graph, WorkMeter meter) {
    int[] blockOf = new int[graph.size()];
    for (int node = 1; node < graph.size(); node++) {
      meter.step();
      boolean atomic =
          graph.inOneCall(node, node - 1)
              && isAtomicBetween(graph.stack(node - 1), graph.stack(node));
      blockOf[node] = blockOf[node - 1] + (atomic ? 0 : 1);
    }
    return blockOf[graph.size() - 1] < graph.size() - 1 && graph.isCyclic(blockOf, meter);
  }

  @Override
  public boolean isAtomicBetween(List<Site> before, List<Site> after) {
    for (CodeBlock block : blocks) {
      int depth = block.depthIn(before);
      if (depth >= 0
          && depth == block.depthIn(after)
          && CodeBlock.shareFrame(before, after, depth)
          && (block.loops() || before.get(depth).line() <= after.get(depth).line())) {
        return true;
      }
    }
    return false;
  }

  /** Equal for candidates that have the same effect. */
  Object lineRanges() {
    return blocks.stream().map(CodeBlock::lineRange).toList();
  }

  int sum(ToIntFunction<CodeBlock> measure) {
    return blocks.stream().mapToInt(measure).sum();
  }
}
