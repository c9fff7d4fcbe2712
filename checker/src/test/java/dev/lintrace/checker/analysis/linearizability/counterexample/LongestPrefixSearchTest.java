package dev.lintrace.checker.analysis.linearizability.counterexample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.counterexample.LongestPrefixSearch.Found;
import dev.lintrace.checker.analysis.linearizability.counterexample.LongestPrefixSearch.Placed;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization.LinearizedCall;
import dev.lintrace.checker.analysis.linearizability.search.SubhistorySolver;
import dev.lintrace.checker.analysis.linearizability.subhistory.HistoryInterpreter;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LongestPrefixSearchTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 200);
  private static final int MOST_STEPS_BY_BRUTE_FORCE = 8;
  private static final Step<Integer> IMPOSSIBLE = (state, next) -> {};

  @ParameterizedTest
  @MethodSource("dev.lintrace.checker.analysis.linearizability.check.AgreementTest#types")
  void theOrderIsLegalAndNoneIsLonger(DataType type) {
    int compared = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      History history = History.of(RandomHistory.mixed(random, 0.4).of(type, random));
      compared +=
          compare(Models.named(type.model(), new ModelContext(null, true)), history, random);
    }
    assertThat(compared).isPositive();
  }

  private static <S> int compare(Model<S> model, History history, Random random) {
    Budget budget = Budget.unlimited();
    HistoryInterpreter<S> interpreter =
        new HistoryInterpreter<>(model, history, method -> false, budget.meter());
    int compared = 0;
    for (List<TimedStep<S>> all : interpreter.partitions().values()) {
      List<TimedStep<S>> steps =
          all.stream()
              .limit(MOST_STEPS_BY_BRUTE_FORCE)
              .map(step -> random.nextInt(6) == 0 ? step.madeOptional() : step)
              .toList();
      Subhistory<S> subhistory = new Subhistory<>(model.empty(), steps);
      if (SubhistorySolver.solve(subhistory, budget.meter()).illegalPart() != null) {
        List<TimedStep<S>> required = steps.stream().filter(step -> !step.optional()).toList();
        Found<S> found =
            LongestPrefixSearch.of(subhistory, required.get(random.nextInt(required.size())));
        assertLegal(subhistory, found);
        assertThat(found.longest()).isTrue();
        assertThat(found.order()).as("%s", history).hasSize(longest(steps, subhistory.initial()));
        compared++;
      }
    }
    return compared;
  }

  private static <S> void assertLegal(Subhistory<S> subhistory, Found<S> found) {
    List<TimedStep<S>> rest = subhistory.steps();
    S state = subhistory.initial();
    for (Placed<S> placed : found.order()) {
      assertThat(mayBeFirst(placed.step(), rest)).isTrue();
      assertThat(successors(placed.step(), state)).contains(placed.state());
      rest = after(placed.step(), rest);
      state = placed.state();
    }
    assertThat(found.stuck().optional()).isFalse();
    assertThat(mayBeFirst(found.stuck(), rest)).isTrue();
    if (found.longest()) {
      assertThat(successors(found.stuck(), state)).isEmpty();
    }
  }

  private static <S> int longest(List<TimedStep<S>> rest, S state) {
    int longest = 0;
    for (TimedStep<S> step : rest) {
      for (S next : mayBeFirst(step, rest) ? successors(step, state) : List.<S>of()) {
        longest = Math.max(longest, 1 + longest(after(step, rest), next));
      }
    }
    return longest;
  }

  private static <S> boolean mayBeFirst(TimedStep<S> step, List<TimedStep<S>> rest) {
    return rest.contains(step)
        && rest.stream().allMatch(other -> other.optional() || other.end() >= step.start());
  }

  private static <S> List<TimedStep<S>> after(TimedStep<S> step, List<TimedStep<S>> rest) {
    List<TimedStep<S>> left = new ArrayList<>(rest);
    left.remove(step);
    left.removeIf(other -> other.end() < step.start());
    return left;
  }

  private static <S> List<S> successors(TimedStep<S> step, S state) {
    List<S> successors = new ArrayList<>();
    step.transition().apply(state, successors::add);
    return successors;
  }

  @Test
  void aProblemTooLongOrTooWideStillGetsALegalOrder() {
    for (int duration : List.of(0, 40)) {
      List<TimedStep<Integer>> steps = new ArrayList<>();
      for (int i = 0; i < 3 * LongestPrefixSearch.MOST_STEPS; i++) {
        int row = i;
        Step<Integer> step = (state, next) -> next.accept(31 * state + row);
        boolean fails = duration > 0 && i == 100;
        steps.add(new TimedStep<>(i, fails ? IMPOSSIBLE : step, i, i + duration, false));
      }
      TimedStep<Integer> last = new TimedStep<>(steps.size(), IMPOSSIBLE, 9_000, 9_001, false);
      steps.add(last);
      Subhistory<Integer> subhistory = new Subhistory<>(0, steps);

      Found<Integer> found = LongestPrefixSearch.of(subhistory, last);

      assertLegal(subhistory, found);
      assertThat(found.longest()).isFalse();
      assertThat(found.order()).hasSizeBetween(100, LongestPrefixSearch.MOST_STEPS);
    }
  }

  @Test
  void aModelThatGivesUpCostsOnlyTheRestOfTheWalk() {
    Step<Integer> givesUp =
        (state, next) -> {
          throw new Budget.Exhausted("the model failed");
        };
    TimedStep<Integer> first = new TimedStep<>(0, (state, next) -> next.accept(1), 0, 1, false);
    TimedStep<Integer> second = new TimedStep<>(1, givesUp, 2, 3, false);

    assertThat(LongestPrefixSearch.of(new Subhistory<>(0, List.of(first, second)), second))
        .isEqualTo(new Found<>(List.of(new Placed<>(first, 1)), second, false));
  }

  @Test
  void aCounterexampleComesWithItsStatesAndTheNearestCalls() {
    List<Operation> calls = new ArrayList<>();
    calls.add(call("offer", List.of(1), new Outcome.Returned(true), 0));
    calls.add(call("offer", List.of(2), new Outcome.Returned(true), 2));
    calls.add(call("poll", List.of(), new Outcome.Returned(2), 4));
    for (int i = 3; i < 500; i++) {
      calls.add(call("offer", List.of(i), new Outcome.Returned(true), 2 * i));
    }
    ObjectHistory object = new ObjectHistory("object", null, ObjectOrigin.EMPTY, History.of(calls));

    ObjectDecision decision =
        new ObjectCheck(new CheckSettings("queue", false, method -> false))
            .decide(object, Budget.unlimited());

    List<LinearizedCall> order =
        List.of(new LinearizedCall(0, "[1]"), new LinearizedCall(1, "[1, 2]"));
    assertThat(((Violated) decision.verdict()).counterexample().linearization())
        .isEqualTo(
            new PartialLinearization(
                "[]", order, 2, calls.subList(3, 3 + NearbyCalls.MOST_CALLS), true));
  }

  private static Operation call(String name, List<Object> args, Outcome outcome, int start) {
    return Operation.of(0, name, new ArrayList<>(args), outcome, start, start + 1L);
  }
}
