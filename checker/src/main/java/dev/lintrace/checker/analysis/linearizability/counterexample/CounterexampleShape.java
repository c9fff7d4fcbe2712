package dev.lintrace.checker.analysis.linearizability.counterexample;

import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Names what repeats of a counterexample share: the methods, and how values flow among them. A
 * value is known by the places in which it stands, so that the order of the calls does not matter.
 */
final class CounterexampleShape {
  private CounterexampleShape() {}

  static String of(List<Operation> calls) {
    Map<@Nullable Object, Set<String>> places = new HashMap<>();
    for (Operation call : calls) {
      for (int i = 0; i < call.args().size(); i++) {
        places.computeIfAbsent(call.arg(i), v -> new TreeSet<>()).add(call.name() + "." + i);
      }
    }
    List<String> parts = new ArrayList<>();
    for (Operation call : calls) {
      parts.add(call.name() + "/" + call.args().size() + ":" + outcome(call, places));
    }
    return parts.stream().sorted().collect(Collectors.joining(" "));
  }

  private static String outcome(Operation call, Map<@Nullable Object, Set<String>> places) {
    if (call.outcome() instanceof Outcome.Returned returned) {
      Object value = returned.value();
      return value == null || value instanceof Boolean
          ? String.valueOf(value)
          : String.join("+", places.getOrDefault(value, Set.of("other")));
    }
    if (call.outcome() instanceof Outcome.Threw threw) {
      return threw.exception();
    }
    return call.isPending() ? "pending" : "done";
  }
}
