package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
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
 * @param calls by start; of a long history, only those that may bear on the counterexample
 * @param accused those of them that the counterexample has
 * @param isShort whether the history is short enough to be searched whole
 * @param isClipped whether calls that raced long before the counterexample were left out
 */
record Failure(List<Call> calls, List<Call> accused, boolean isShort, boolean isClipped) {
  /** Its tangles. Only if there is none are overlapping calls into unwoven code given an order. */
  List<Graph> tangles(WorkMeter meter) {
    List<Graph> known = new Graph(calls, Graph.Timing.KNOWN, meter).tangles(meter);
    return known.isEmpty() ? new Graph(calls, Graph.Timing.GUESSED, meter).tangles(meter) : known;
  }

  /**
   * The places to look for the fault, from the narrowest: among the counterexample's own calls, in
   * the tangles that they are part of, in earlier ones that wrote what they touch, and anywhere.
   */
  List<List<Graph>> windows(WorkMeter meter) {
    List<Graph> all = tangles(meter);
    if (all.isEmpty()) {
      return List.of(all);
    }
    Set<Call> own = new HashSet<>(accused);
    Set<Access.Location> touched = data(accused).map(Access::location).collect(Collectors.toSet());
    List<Graph> around = new ArrayList<>();
    List<Graph> writers = new ArrayList<>();
    for (Graph tangle : all) {
      if (tangle.calls().stream().anyMatch(own::contains)) {
        around.add(tangle);
      } else if (data(tangle.calls()).anyMatch(a -> a.writes() && touched.contains(a.location()))) {
        writers.add(tangle);
      }
    }
    writers.sort(Comparator.comparingLong(tangle -> -tangle.call(0).start));
    List<List<Graph>> windows = new ArrayList<>();
    windows.add(new Graph(accused, all.get(0).timing(), meter).tangles(meter));
    windows.add(around);
    for (int latest = 1; latest < 2 * writers.size(); latest *= 2) {
      windows.add(Stream.concat(around.stream(), writers.stream().limit(latest)).toList());
    }
    windows.add(all);
    return windows;
  }

  private static Stream<Access> data(List<Call> calls) {
    return calls.stream().flatMap(call -> call.accesses.stream()).filter(one -> !one.isLock());
  }
}
