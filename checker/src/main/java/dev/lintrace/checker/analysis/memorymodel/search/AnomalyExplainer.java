package dev.lintrace.checker.analysis.memorymodel.search;

import static dev.lintrace.checker.analysis.memorymodel.search.ExecutionIndex.NONE;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly.Delay;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.graph.CountingSort;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the few events that a model forbids, and the delays by which the next one allows them. */
final class AnomalyExplainer {
  private final ExecutionIndex whole;
  private final MemoryExecution execution;
  private final MemoryModel forbiddenBy;
  private final ExecutionSlicer slicer;
  private final AnomalyShrinker shrinker;

  AnomalyExplainer(ConsistencyCheck failed, WorkMeter meter) {
    whole = failed.whole;
    execution = whole.execution;
    forbiddenBy = failed.model;
    slicer = new ExecutionSlicer(whole);
    shrinker = new AnomalyShrinker(whole, meter, failed.searched);
  }

  Anomaly explain(@Nullable MemoryModel allowedBy) {
    // Events are dropped first, or one might be kept only to stand in for an initial value.
    BitSet everything = slicer.everything();
    BitSet core = shrinker.shrink(everything, events(everything), forbiddenBy, List.of());
    BitSet values = (BitSet) core.clone();
    values.andNot(events(core));
    core = shrinker.shrink(core, values, forbiddenBy, List.of());
    if (allowedBy == null) {
      return anomaly(core, null, List.of());
    }
    BitSet fences = fencesAfterStores(core, allowedBy);
    BitSet fenced = AnomalyShrinker.union(core, fences);
    List<Delay> delays = shrinker.needed(possibleDelays(core, allowedBy), fenced, allowedBy);
    return anomaly(shrinker.shrink(fenced, fences, allowedBy, delays), allowedBy, delays);
  }

  private BitSet events(BitSet items) {
    return items.get(0, execution.size());
  }

  /** The fences that the threads did run. They matter only under the weaker model. */
  private BitSet fencesAfterStores(BitSet core, MemoryModel model) {
    BitSet fences = new BitSet();
    int[] nextUpdate = ExecutionIndex.none(execution.locations());
    for (int thread = 0; thread < execution.threads(); thread++) {
      int fence = NONE;
      int storeFence = NONE;
      for (int at = whole.byThread.end(thread) - 1; at >= whole.byThread.start(thread); at--) {
        int event = whole.byThread.items[at];
        EventKind kind = execution.kind(event);
        if (kind == EventKind.WRITE && core.get(event)) {
          for (int next : new int[] {fence, storeFence, nextUpdate[execution.location(event)]}) {
            if (next != NONE && execution.thread(next) == thread) {
              fences.set(next);
            }
          }
        } else if (kind == EventKind.STORE_FENCE) {
          storeFence = event;
        } else if (kind == EventKind.UPDATE && model == MemoryModel.PSO) {
          nextUpdate[execution.location(event)] = event;
        } else if (kind == EventKind.UPDATE
            || kind == EventKind.FENCE
            || kind == EventKind.SYNC_POINT) {
          fence = event;
        }
      }
    }
    fences.andNot(core);
    return fences;
  }

  /** Without these, TSO is SC: no read overtakes a store. And PSO is TSO: no write does. */
  private List<Delay> possibleDelays(BitSet core, MemoryModel model) {
    List<Delay> delays = new ArrayList<>();
    int[] overtakers = ExecutionIndex.none(execution.threads());
    for (int event = core.previousSetBit(execution.size() - 1);
        event >= 0;
        event = core.previousSetBit(event - 1)) {
      EventKind kind = execution.kind(event);
      int thread = execution.thread(event);
      if (kind == EventKind.WRITE && overtakers[thread] != NONE) {
        delays.add(new Delay(event, overtakers[thread]));
      }
      if (model == MemoryModel.PSO ? kind.writes() : kind.reads()) {
        overtakers[thread] = event;
      }
    }
    delays.sort(Comparator.comparingInt(Delay::store));
    return delays;
  }

  private Anomaly anomaly(BitSet items, @Nullable MemoryModel allowedBy, List<Delay> delays) {
    addOrigins(items);
    return new Anomaly(
        those(execution.size(), items::get),
        those(execution.locations(), location -> items.get(slicer.initialItem(location))),
        those(execution.locations(), location -> items.get(slicer.lastItem(location))),
        allowedBy,
        delays,
        false);
  }

  private static List<Integer> those(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().toList();
  }

  /** A proof can do without the origin of a stale value, but the user wants to see it. */
  private void addOrigins(BitSet items) {
    List<Integer> events = those(execution.size(), items::get);
    BitSet shown = new BitSet();
    events.stream().filter(e -> whole.stored[e] != NONE).forEach(e -> shown.set(whole.stored[e]));
    for (int event : events) {
      if (execution.kind(event) == EventKind.READ) {
        addOrigin(items, shown, execution.location(event), whole.seen[event]);
      } else if (execution.kind(event) == EventKind.UPDATE) {
        addInitial(items, execution.location(event), whole.seen[event]);
      }
    }
    for (int location = 0; location < execution.locations(); location++) {
      if (items.get(slicer.lastItem(location))) {
        addOrigin(items, shown, location, whole.last[location]);
      }
    }
  }

  private boolean addInitial(BitSet items, int location, int value) {
    boolean fits = execution.initial(location).isPresent() && whole.mayStartWith(location, value);
    if (fits) {
      items.set(slicer.initialItem(location));
    }
    return fits;
  }

  private void addOrigin(BitSet items, BitSet shown, int location, int value) {
    CountingSort byValue = whole.writes.byValue;
    if (!addInitial(items, location, value) && !shown.get(value) && byValue.size(value) > 0) {
      items.set(whole.writes.event(byValue.items[byValue.start(value)]));
    }
  }
}
