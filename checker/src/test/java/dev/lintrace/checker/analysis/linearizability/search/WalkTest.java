package dev.lintrace.checker.analysis.linearizability.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.search.Decision.Violated;
import dev.lintrace.checker.analysis.linearizability.search.LongestOrder.Found;
import dev.lintrace.checker.analysis.linearizability.search.LongestOrder.Placed;
import dev.lintrace.checker.analysis.linearizability.search.Walk.Stride;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.Usage;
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

class WalkTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 200);
  private static final int MOST_MOVES_BY_BRUTE_FORCE = 8;
  private static final Step<Integer> IMPOSSIBLE = (state, next) -> {};

  @ParameterizedTest
  @MethodSource("dev.lintrace.checker.analysis.linearizability.search.AgreementTest#types")
  void theOrderIsLegalAndNoneIsLonger(DataType type) {
    int compared = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      History history = History.of(RandomHistory.mixed(random, 0.4).of(type, random));
      compared += compare(Models.named(type.model(), new Usage(null, true)), history, random);
    }
    assertThat(compared).isPositive();
  }

  private static <S> int compare(Model<S> model, History history, Random random) {
    Budget budget = Budget.unlimited();
    Reading<S> reading =
        new Reading<>(model, history, new Overlaps(history), method -> false, budget.meter());
    int compared = 0;
    for (List<Move<S>> all : reading.partitions().values()) {
      List<Move<S>> moves =
          all.stream()
              .limit(MOST_MOVES_BY_BRUTE_FORCE)
              .map(move -> random.nextInt(6) == 0 ? move.madeOptional() : move)
              .toList();
      Problem<S> problem = new Problem<>(model.empty(), moves);
      if (Solver.solve(problem, budget.meter()).illegalPart() != null) {
        List<Move<S>> required = moves.stream().filter(move -> !move.optional()).toList();
        Found<S> found = LongestOrder.of(problem, required.get(random.nextInt(required.size())));
        assertLegal(problem, found);
        assertThat(found.longest()).isTrue();
        assertThat(found.order()).as("%s", history).hasSize(longest(moves, problem.initial()));
        compared++;
      }
    }
    return compared;
  }

  private static <S> void assertLegal(Problem<S> problem, Found<S> found) {
    List<Move<S>> rest = problem.moves();
    S state = problem.initial();
    for (Placed<S> placed : found.order()) {
      assertThat(mayBeFirst(placed.move(), rest)).isTrue();
      assertThat(successors(placed.move(), state)).contains(placed.state());
      rest = after(placed.move(), rest);
      state = placed.state();
    }
    assertThat(found.stuck().optional()).isFalse();
    assertThat(mayBeFirst(found.stuck(), rest)).isTrue();
    if (found.longest()) {
      assertThat(successors(found.stuck(), state)).isEmpty();
    }
  }

  private static <S> int longest(List<Move<S>> rest, S state) {
    int longest = 0;
    for (Move<S> move : rest) {
      for (S next : mayBeFirst(move, rest) ? successors(move, state) : List.<S>of()) {
        longest = Math.max(longest, 1 + longest(after(move, rest), next));
      }
    }
    return longest;
  }

  private static <S> boolean mayBeFirst(Move<S> move, List<Move<S>> rest) {
    return rest.contains(move)
        && rest.stream().allMatch(other -> other.optional() || other.end() >= move.start());
  }

  private static <S> List<Move<S>> after(Move<S> move, List<Move<S>> rest) {
    List<Move<S>> left = new ArrayList<>(rest);
    left.remove(move);
    left.removeIf(other -> other.end() < move.start());
    return left;
  }

  private static <S> List<S> successors(Move<S> move, S state) {
    List<S> successors = new ArrayList<>();
    move.step().apply(state, successors::add);
    return successors;
  }

  @Test
  void aProblemTooLongOrTooWideStillGetsALegalOrder() {
    for (int duration : List.of(0, 40)) {
      List<Move<Integer>> moves = new ArrayList<>();
      for (int i = 0; i < 3 * LongestOrder.MOST_MOVES; i++) {
        int row = i;
        Step<Integer> step = (state, next) -> next.accept(31 * state + row);
        boolean fails = duration > 0 && i == 100;
        moves.add(new Move<>(i, fails ? IMPOSSIBLE : step, i, i + duration, false));
      }
      Move<Integer> last = new Move<>(moves.size(), IMPOSSIBLE, 9_000, 9_001, false);
      moves.add(last);
      Problem<Integer> problem = new Problem<>(0, moves);

      Found<Integer> found = LongestOrder.of(problem, last);

      assertLegal(problem, found);
      assertThat(found.longest()).isFalse();
      assertThat(found.order()).hasSizeBetween(100, LongestOrder.MOST_MOVES);
    }
  }

  @Test
  void aModelThatGivesUpCostsOnlyTheRestOfTheWalk() {
    Step<Integer> givesUp =
        (state, next) -> {
          throw new Budget.Spent("the model failed");
        };
    Move<Integer> first = new Move<>(0, (state, next) -> next.accept(1), 0, 1, false);
    Move<Integer> second = new Move<>(1, givesUp, 2, 3, false);

    assertThat(LongestOrder.of(new Problem<>(0, List.of(first, second)), second))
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
    ObjectHistory subject =
        new ObjectHistory("object", null, ObjectOrigin.EMPTY, History.of(calls));

    Decision decision =
        new ObjectCheck(new CheckSettings("queue", false, method -> false))
            .decide(subject, Budget.unlimited());

    List<Stride> order = List.of(new Stride(0, "[1]"), new Stride(1, "[1, 2]"));
    assertThat(((Violated) decision.verdict()).counterexample().walk())
        .isEqualTo(new Walk("[]", order, 2, calls.subList(3, 3 + Surroundings.MOST_CALLS)));
  }

  private static Operation call(String name, List<Object> args, Outcome outcome, int start) {
    return Operation.of(0, name, new ArrayList<>(args), outcome, start, start + 1L);
  }
}
