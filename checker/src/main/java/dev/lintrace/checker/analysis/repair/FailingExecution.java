package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.MemoryLocation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One failing execution.
 *
 * @param calls by start; of a long history, only those that may affect the counterexample
 * @param reported those of them that the counterexample has
 * @param isShort whether the history is short enough to be searched whole
 * @param isClipped whether calls that overlapped long before the counterexample were left out
 */
record FailingExecution(
    List<SampledCall> calls, List<SampledCall> reported, boolean isShort, boolean isClipped) {
  /**
   * Its strongly connected components. Only if there is none are overlapping calls into unwoven
   * code given an order.
   */
  List<AccessGraph> components(WorkMeter meter) {
    List<AccessGraph> known =
        new AccessGraph(calls, AccessGraph.Timing.KNOWN, meter).components(meter);
    return known.isEmpty()
        ? new AccessGraph(calls, AccessGraph.Timing.GUESSED, meter).components(meter)
        : known;
  }

  /**
   * The places to look for the fault, from the narrowest: among the counterexample's own calls, in
   * the components that they are part of, in earlier ones that wrote what they access, and
   * anywhere.
   */
  List<List<AccessGraph>> windows(WorkMeter meter) {
    List<AccessGraph> all = components(meter);
    if (all.isEmpty()) {
      return List.of(all);
    }
    Set<SampledCall> own = new HashSet<>(reported);
    Set<MemoryLocation> accessed =
        data(reported).map(CallAccess::location).collect(Collectors.toSet());
    List<AccessGraph> around = new ArrayList<>();
    List<AccessGraph> writers = new ArrayList<>();
    for (AccessGraph component : all) {
      if (component.calls.stream().anyMatch(own::contains)) {
        around.add(component);
      } else if (data(component.calls)
          .anyMatch(a -> a.kind().writes() && accessed.contains(a.location()))) {
        writers.add(component);
      }
    }
    writers.sort(Comparator.comparingLong(component -> -component.call(0).start));
    List<List<AccessGraph>> windows = new ArrayList<>();
    windows.add(new AccessGraph(reported, all.get(0).timing, meter).components(meter));
    windows.add(around);
    for (int latest = 1; latest < 2 * writers.size(); latest *= 2) {
      windows.add(Stream.concat(around.stream(), writers.stream().limit(latest)).toList());
    }
    windows.add(all);
    return windows;
  }

  private static Stream<CallAccess> data(List<SampledCall> calls) {
    return calls.stream()
        .flatMap(call -> call.accesses.stream())
        .filter(one -> !one.kind().isLock());
  }
}
