package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ranks repairs by whole executions that the caller has decided, each with events of its own.
 * Executions that differ only in the order of accesses that commute count once.
 */
public final class ExplorationRepairs {
  /** A diagnosis, and the effect of its first repair. */
  public record Ranked(Diagnosis diagnosis, AtomicRegions first) {}

  private static final long STEPS = 100_000_000;
  private static final String NO_INTERLEAVING =
      "No repair was found: it happens even where no call gets into another.";

  private final Budget budget;
  private final PassingExecutions passing = new PassingExecutions();
  private final Set<Object> passingTraces = new HashSet<>();

  public ExplorationRepairs(Budget budget) {
    this.budget = budget;
  }

  /** Throws {@link Budget.Exhausted} once the time is up. */
  public void addPassing(EventStream execution) {
    List<SampledCall> calls = callsOf(execution);
    if (passingTraces.add(trace(calls))) {
      passing.add(calls, budget.meter());
    }
  }

  /**
   * Finds what rules out the failing executions; where they are too many, the earlier ones. Throws
   * {@link Budget.Exhausted} once the time is up.
   */
  public Ranked rank(List<EventStream> failing, SourceFinder sources) {
    Map<Object, FailingExecution> distinct = new LinkedHashMap<>();
    for (EventStream execution : failing) {
      List<SampledCall> calls = callsOf(execution);
      distinct.putIfAbsent(trace(calls), new FailingExecution(calls, calls, true, false));
    }
    RepairRanking ranking = new RepairRanking(passing, budget, STEPS, Set.of());
    Diagnosis diagnosis =
        ranking.diagnose(List.copyOf(distinct.values()), sources, NO_INTERLEAVING);
    return new Ranked(diagnosis, ranking.first());
  }

  private Object trace(List<SampledCall> calls) {
    AccessGraph graph = new AccessGraph(calls, AccessGraph.Timing.KNOWN, budget.meter());
    return IntStream.range(0, graph.size())
        .mapToObj(node -> List.of(graph.thread(node), graph.stack(node), graph.crossEdges(node)))
        .toList();
  }

  private List<SampledCall> callsOf(EventStream execution) {
    AccessCollector collector = new AccessCollector(Long.MAX_VALUE, budget.meter());
    CallIntervals intervals = new CallIntervals(collector);
    execution.replay(intervals);
    collector.collect(execution);
    return intervals.calls;
  }

  /** Asks for every call, with its interval. Calls do not nest, and their timestamps rise. */
  private static final class CallIntervals implements EventSink {
    final List<SampledCall> calls = new ArrayList<>();
    private final Map<Integer, SampledCall> open = new HashMap<>();
    private final AccessCollector collector;
    private long latestTimestamp;

    CallIntervals(AccessCollector collector) {
      this.collector = collector;
    }

    @Override
    public void begin(int thread, long object, long timestamp, int method, int place) {
      SampledCall call = new SampledCall(timestamp, Long.MAX_VALUE);
      collector.want(object, List.of(call), true);
      calls.add(call);
      open.put(thread, call);
      latestTimestamp = timestamp;
    }

    @Override
    public void end(int thread) {
      SampledCall call = open.remove(thread);
      if (call != null) {
        call.end = latestTimestamp;
      }
    }

    @Override
    public void access(
        int thread, EventKind kind, AccessMode mode, long owner, int slot, int place) {}
  }
}
