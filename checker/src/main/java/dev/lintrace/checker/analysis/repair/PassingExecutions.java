package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The linearizable executions that repairs are ranked by. Components that repeat are kept once. */
final class PassingExecutions {
  private record Component(AccessGraph graph, BitSet executions) {}

  /** Each repair is tried on every node. */
  private static final int MOST_NODES = 60_000;

  private final Map<Object, Component> components = new LinkedHashMap<>();
  private final Map<Object, Integer> counted = new HashMap<>();
  private int nodes;
  private int size;

  void add(List<SampledCall> execution, WorkMeter meter) {
    if (nodes > MOST_NODES) {
      return;
    }
    for (AccessGraph graph :
        new AccessGraph(execution, AccessGraph.Timing.KNOWN, meter).components(meter)) {
      Component component =
          components.computeIfAbsent(graph.shape(), s -> new Component(graph, new BitSet()));
      nodes += component.executions.isEmpty() ? graph.size() : 0;
      component.executions.set(size);
    }
    size++;
    counted.clear();
  }

  int size() {
    return size;
  }

  /** How many of them could not have happened with the candidate. */
  int disabledBy(CandidateRepair candidate, WorkMeter meter) {
    return counted.computeIfAbsent(candidate.lineRanges(), lines -> count(candidate, meter));
  }

  private int count(CandidateRepair candidate, WorkMeter meter) {
    BitSet disabled = new BitSet();
    for (Component component : components.values()) {
      if (candidate.disables(component.graph, meter)) {
        disabled.or(component.executions);
      }
    }
    return disabled.cardinality();
  }
}
