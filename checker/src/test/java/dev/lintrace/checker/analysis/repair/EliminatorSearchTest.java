package dev.lintrace.checker.analysis.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.repair.EliminatorSearch.Segment;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.EventKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the enumeration against that of all decompositions, on a graph built from definitions. */
class EliminatorSearchTest {
  private static final EventKind[] ACTIONS = {
    EventKind.READ,
    EventKind.READ,
    EventKind.WRITE,
    EventKind.WRITE,
    EventKind.ACQUIRE,
    EventKind.ACQUIRE_SHARED
  };

  @Test
  void findsExactlyTheLeastCyclicDecompositions() {
    int[] bySegments = new int[5];
    for (int seed = 0; seed < 2_500; seed++) {
      List<SampledCall> calls = randomCalls(new Random(seed));
      WorkMeter meter = Budget.unlimited().meter();
      Set<Set<List<CallAccess>>> found = new HashSet<>();
      for (AccessGraph component :
          new AccessGraph(calls, AccessGraph.Timing.KNOWN, meter).components(meter)) {
        EliminatorSearch cycles = new EliminatorSearch(component, meter);
        cycles.run();
        for (List<Segment> eliminator : cycles.found()) {
          bySegments[eliminator.size()]++;
          found.add(
              eliminator.stream()
                  .map(one -> List.of(component.access(one.first()), component.access(one.last())))
                  .collect(Collectors.toSet()));
        }
      }
      assertThat(found).as("seed %d", seed).isEqualTo(exhaustive(calls));
    }
    assertThat(Arrays.copyOfRange(bySegments, 1, 4)).doesNotContain(0);
  }

  private static List<SampledCall> randomCalls(Random random) {
    int threads = 2 + random.nextInt(3);
    int locations = 2 + random.nextInt(4);
    List<List<CallAccess>> open = new ArrayList<>();
    IntStream.range(0, threads).forEach(thread -> open.add(new ArrayList<>()));
    List<SampledCall> calls = new ArrayList<>();
    for (int time = 0; time < 12; time++) {
      int thread = random.nextInt(threads);
      EventKind kind = ACTIONS[random.nextInt(ACTIONS.length)];
      open.get(thread).add(new CallAccess(kind, 1, random.nextInt(locations), 0, time));
      if (random.nextInt(4) == 0) {
        close(thread, open.get(thread), time, calls);
      }
    }
    IntStream.range(0, threads).forEach(thread -> close(thread, open.get(thread), 99, calls));
    return calls;
  }

  private static void close(
      int thread, List<CallAccess> accesses, long end, List<SampledCall> calls) {
    if (!accesses.isEmpty()) {
      SampledCall call = new SampledCall(accesses.get(0).order(), end);
      call.thread = thread;
      call.accesses.addAll(accesses);
      call.finish(new CounterTrace());
      calls.add(call);
      accesses.clear();
    }
  }

  /** Bit i of a decomposition joins access i to the next of its call. */
  private static Set<Set<List<CallAccess>>> exhaustive(List<SampledCall> calls) {
    List<CallAccess> accesses = new ArrayList<>();
    List<SampledCall> owners = new ArrayList<>();
    int joinable = 0;
    for (SampledCall call : calls) {
      joinable |= ((1 << (call.accesses.size() - 1)) - 1) << accesses.size();
      accesses.addAll(call.accesses);
      owners.addAll(Collections.nCopies(call.accesses.size(), call));
    }
    List<Integer> least = new ArrayList<>();
    for (int joins = 0; joins <= joinable; joins++) {
      int tried = joins;
      if ((joins & ~joinable) == 0
          && least.stream().noneMatch(smaller -> (smaller & ~tried) == 0)
          && isCyclic(joins, accesses, owners)) {
        least.add(joins);
      }
    }
    return least.stream().map(joins -> intervals(joins, accesses)).collect(Collectors.toSet());
  }

  private static Set<List<CallAccess>> intervals(int joins, List<CallAccess> accesses) {
    Set<List<CallAccess>> intervals = new HashSet<>();
    for (int last = 1; last < accesses.size(); last++) {
      if ((joins >> last & 1) == 0 && head(joins, last) < last) {
        intervals.add(List.of(accesses.get(head(joins, last)), accesses.get(last)));
      }
    }
    return intervals;
  }

  private static int head(int joins, int access) {
    return access > 0 && (joins >> (access - 1) & 1) == 1 ? head(joins, access - 1) : access;
  }

  private static boolean isCyclic(int joins, List<CallAccess> accesses, List<SampledCall> owners) {
    int[] reach = new int[accesses.size()];
    for (int a = 0; a < reach.length; a++) {
      for (int b = 0; b < reach.length; b++) {
        CallAccess one = accesses.get(a);
        CallAccess other = accesses.get(b);
        boolean ordered =
            owners.get(a).thread == owners.get(b).thread
                || owners.get(a).end < owners.get(b).start
                || (one.slot() == other.slot() && (one.kind().writes() || other.kind().writes()));
        if (ordered && one.order() < other.order() && head(joins, a) != head(joins, b)) {
          reach[head(joins, a)] |= 1 << head(joins, b);
        }
      }
    }
    for (int via = 0; via < reach.length; via++) {
      for (int from = 0; from < reach.length; from++) {
        reach[from] |= (reach[from] >> via & 1) == 1 ? reach[via] : 0;
      }
    }
    return IntStream.range(0, reach.length).anyMatch(node -> (reach[node] >> node & 1) == 1);
  }
}
