package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The linearizable executions that repairs are ranked by. Tangles that repeat are kept once. */
final class PassingExecutions {
  private record Tangle(AccessGraph graph, BitSet executions) {}

  /** Each repair is tried on every node. */
  private static final int MOST_NODES = 60_000;

  private final Map<Object, Tangle> tangles = new LinkedHashMap<>();
  private final Map<Object, Integer> counted = new HashMap<>();
  private int nodes;
  private int size;

  void add(List<SampledCall> execution, WorkMeter meter) {
    if (nodes > MOST_NODES) {
      return;
    }
    for (AccessGraph graph :
        new AccessGraph(execution, AccessGraph.Timing.KNOWN, meter).tangles(meter)) {
      Tangle tangle = tangles.computeIfAbsent(graph.shape(), s -> new Tangle(graph, new BitSet()));
      nodes += tangle.executions.isEmpty() ? graph.size() : 0;
      tangle.executions.set(size);
    }
    size++;
    counted.clear();
  }

  int size() {
    return size;
  }

  /** How many of them could not have happened with the patch. */
  int disabledBy(CandidateRepair patch, WorkMeter meter) {
    return counted.computeIfAbsent(patch.lineRanges(), lines -> count(patch, meter));
  }

  private int count(CandidateRepair patch, WorkMeter meter) {
    BitSet disabled = new BitSet();
    for (Tangle tangle : tangles.values()) {
      if (patch.disables(tangle.graph, meter)) {
        disabled.or(tangle.executions);
      }
    }
    return disabled.cardinality();
  }
}
