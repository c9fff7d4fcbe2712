package dev.lintrace.checker.analysis.linearizability;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides a class's objects, and tells which violations rest on one method that libraries often
 * leave inexact on purpose. It finds out by deciding again with that method ignored.
 */
final class IgnoreHints {
  private static final Pattern OFTEN_INEXACT =
      Pattern.compile(
          "isEmpty|size|mappingCount|element|get(First|Last)|relaxedPeek"
              + "|(peek|contains|first|last|floor|ceiling|lower|higher)([A-Z]\\w*)?");

  private final TracedClass type;
  private final BiFunction<ObjectHistory, Budget, ObjectDecision> asAsked;
  private final Function<String, BiFunction<ObjectHistory, Budget, ObjectDecision>> ignoring;
  private final Map<String, BiFunction<ObjectHistory, Budget, ObjectDecision>> byIgnored =
      new ConcurrentHashMap<>();

  IgnoreHints(TracedClass type, CheckSettings settings, UserCode code) {
    this.type = type;
    asAsked = code.decider(type, settings);
    ignoring = method -> code.decider(type, settings.ignoring(method));
  }

  ObjectDecision decide(ObjectHistory history, Budget budget) {
    ObjectDecision decision = asAsked.apply(history, budget);
    if (decision.verdict() instanceof ObjectDecision.Violated violated) {
      Counterexample example = violated.counterexample();
      for (String method : candidates(example)) {
        ObjectDecision without = byIgnored.computeIfAbsent(method, ignoring).apply(history, budget);
        if (without.verdict() instanceof ObjectDecision.Holds) {
          return decision.with(
              new ObjectDecision.Violated(example.ignoreHint(type.name() + "#" + method)));
        }
      }
    }
    return decision;
  }

  private static List<String> candidates(Counterexample example) {
    List<Operation> calls = example.operations();
    return Stream.concat(Stream.of(calls.get(example.culprit())), calls.stream())
        .map(Operation::name)
        .distinct()
        .filter(OFTEN_INEXACT.asMatchPredicate())
        .toList();
  }
}
