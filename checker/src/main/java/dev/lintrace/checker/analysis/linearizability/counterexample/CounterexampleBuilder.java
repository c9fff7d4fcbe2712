package dev.lintrace.checker.analysis.linearizability.counterexample;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.analysis.linearizability.search.MetastateSweep;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.MapEntryResults;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a small illegal subhistory into a counterexample. It looks for a call whose result alone is
 * at odds with the others, and tells what the object holds whenever that call could take effect.
 */
public record CounterexampleBuilder<S>(Model<S> model, History history, Subhistory<S> subhistory) {
  private static final int MOST_SUSPECTS = 8;
  private static final int MOST_STATES_SHOWN = 3;
  private static final int LONGEST_STATE = 60;
  private static final long WORK_PER_SUSPECT = 200_000;

  /** A state, with the one in which the suspect took effect. */
  private record Watched<S>(S state, @Nullable S atSuspect) {}

  public Counterexample counterexample() {
    List<TimedStep<S>> suspects =
        subhistory.steps().stream()
            .filter(step -> !step.optional())
            .sorted(
                Comparator.comparing((TimedStep<S> step) -> step.transition().onlyReads())
                    .thenComparingLong(TimedStep::end)
                    .reversed())
            .limit(MOST_SUSPECTS)
            .toList();
    for (TimedStep<S> suspect : suspects) {
      Set<String> states = statesAt(suspect);
      if (!states.isEmpty()) {
        String orders =
            subhistory.size() == 1 ? "" : "in every order that explains the other calls, ";
        return withCulprit(
            suspect, ", but " + orders + "the object then holds " + alternatives(states) + ".");
      }
    }
    return withCulprit(
        suspects.get(0),
        ", but no order of these calls that keeps to their times allows them all.");
  }

  private Counterexample withCulprit(TimedStep<S> culprit, String because) {
    List<Integer> rows = subhistory.steps().stream().map(TimedStep::row).distinct().toList();
    List<Operation> calls = rows.stream().map(history::get).toList();
    return new Counterexample(
        initialContents(),
        calls,
        rows.indexOf(culprit.row()),
        describe(history.get(culprit.row())) + because,
        CounterexampleShape.of(calls),
        linearization(culprit, rows),
        null);
  }

  private PartialLinearization linearization(TimedStep<S> culprit, List<Integer> rows) {
    LongestPrefixSearch.Found<S> found = LongestPrefixSearch.of(subhistory, culprit);
    List<PartialLinearization.LinearizedCall> order = new ArrayList<>();
    for (LongestPrefixSearch.Placed<S> placed : found.order()) {
      int call = rows.indexOf(placed.step().row());
      if (!order.isEmpty() && order.get(order.size() - 1).call() == call) {
        order.remove(order.size() - 1); // Parts of a bulk call with nothing between them.
      }
      order.add(new PartialLinearization.LinearizedCall(call, showInOrder(placed.state())));
    }
    return new PartialLinearization(
        showInOrder(subhistory.initial()),
        List.copyOf(order),
        rows.indexOf(found.stuck().row()),
        NearbyCalls.of(history, rows, culprit.row()),
        found.longest());
  }

  /** A user's model may fail to show a state, which must not cost the verdict. */
  private String showInOrder(S state) {
    try {
      return state.equals(model.anything()) ? "anything" : show(state);
    } catch (Budget.Exhausted failed) {
      return "something that the model cannot show";
    }
  }

  private @Nullable String initialContents() {
    if (subhistory.initial().equals(model.empty())) {
      return null;
    }
    return subhistory.initial().equals(model.anything()) ? "anything" : show(subhistory.initial());
  }

  /** The states in which the call may take effect if its own result is disregarded. */
  private Set<String> statesAt(TimedStep<S> suspect) {
    Step<S> lenient = withAnyResult(suspect);
    List<TimedStep<Watched<S>>> steps = new ArrayList<>();
    for (TimedStep<S> step : subhistory.steps()) {
      boolean isSuspect = step.equals(suspect);
      steps.add(step.withTransition(watching(isSuspect ? lenient : step.transition(), isSuspect)));
    }
    Set<String> states = new TreeSet<>();
    try {
      Subhistory<Watched<S>> watched =
          new Subhistory<>(new Watched<>(subhistory.initial(), null), steps);
      for (Watched<S> end :
          MetastateSweep.finalStates(watched, Budget.unlimited().meter(WORK_PER_SUSPECT))) {
        if (end.atSuspect() != null) {
          states.add(show(end.atSuspect()));
        }
      }
    } catch (Budget.Exhausted tooHard) {
      return Set.of();
    }
    return states;
  }

  private Step<S> withAnyResult(TimedStep<S> suspect) {
    if (suspect.transition().onlyReads()) {
      return (state, next) -> next.accept(state);
    }
    List<Step<S>> steps = model.semantics(history.get(suspect.row()).unfinished()).steps();
    return steps.size() == 1 ? steps.get(0) : suspect.transition();
  }

  private Step<Watched<S>> watching(Step<S> step, boolean isSuspect) {
    return (from, next) -> {
      S atSuspect = isSuspect ? from.state() : from.atSuspect();
      step.apply(from.state(), after -> next.accept(new Watched<>(after, atSuspect)));
    };
  }

  private String show(S state) {
    String text = model.show(state);
    int half = LONGEST_STATE / 2;
    return text.length() <= LONGEST_STATE
        ? text
        : text.substring(0, half) + " ... " + text.substring(text.length() - half);
  }

  private static String alternatives(Set<String> states) {
    String shown = states.stream().limit(MOST_STATES_SHOWN).collect(Collectors.joining(" or "));
    int more = states.size() - MOST_STATES_SHOWN;
    return more > 0 ? shown + " or one of " + more + " more" : shown;
  }

  private static String describe(Operation call) {
    String args = call.args().stream().map(Values::show).collect(Collectors.joining(", "));
    String text = call.name() + "(" + args + ")";
    if (call.outcome() instanceof Outcome.Returned returned) {
      return text + " returned " + MapEntryResults.show(call.name(), returned.value());
    }
    return text
        + (call.outcome() instanceof Outcome.Threw t ? " threw " + t.exception() : " returned");
  }
}
