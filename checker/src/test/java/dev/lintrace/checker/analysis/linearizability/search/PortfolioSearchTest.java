package dev.lintrace.checker.analysis.linearizability.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.lazy.LazyAddReduction;
import dev.lintrace.checker.analysis.linearizability.lazy.LazyContainer;
import dev.lintrace.checker.analysis.linearizability.search.ResumableSearch.Status;
import dev.lintrace.checker.analysis.linearizability.subhistory.HistoryInterpreter;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.JdkType;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each search against brute force by itself, since the solver shows only the winner. */
class PortfolioSearchTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 500);

  static List<? extends DataType> types() {
    return JdkType.ALL;
  }

  @ParameterizedTest
  @MethodSource("types")
  void bothSearchesAgreeWithBruteForce(DataType type) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Operation> calls = RandomHistory.mixed(random, 0.4).of(type, random);
      if (calls.stream().noneMatch(call -> JdkType.isCheckedInPart(call.method()))) {
        Status due = BruteForce.linearizable(type, calls) ? Status.LEGAL : Status.ILLEGAL;
        assertSearchesGive(due, subhistory(model(type.model()), calls), seed);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"queue", "stack"})
  void lazyAddsGetStuckWhereThePlainStatesDo(String name) {
    DataType type = name.equals("queue") ? JdkType.PLAIN_QUEUE : JdkType.ALL.get(1);
    int illegal = 0;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Random random = new Random(seed);
      RandomHistory mix = new RandomHistory(2 + seed % 11, seed % 4 > 0, seed % 3 * 0.05, 0.2);
      illegal += assertLazyAddsAgree(subhistory(model(name), mix.of(type, random)), seed) ? 0 : 1;
    }
    assertThat(illegal).isGreaterThan(SEEDS / 10);
  }

  @ParameterizedTest
  @CsvSource({"queue, offer, poll, 5", "stack, push, pop, 2000"})
  void repeatedValuesWithALongBacklogTakeLinearWork(
      String name, String add, String take, int values) {
    Random random = new Random(1);
    Deque<Object> held = new ArrayDeque<>();
    List<Operation> calls = new ArrayList<>();
    int length = 10_000;
    for (long i = 0; i < length; i++) {
      long start = 10 * i - random.nextInt(40);
      long end = 10 * i + random.nextInt(40);
      if (random.nextInt(length) >= i) {
        held.add(random.nextInt(values));
        calls.add(Operation.of(i, add, List.of(held.getLast()), Outcome.DONE, start, end));
      } else {
        Object taken = name.equals("queue") ? held.pollFirst() : held.pollLast();
        calls.add(Operation.of(i, take, List.of(), new Outcome.Returned(taken), start, end));
      }
    }

    WorkMeter meter = Budget.unlimited().meter(50L * length);
    assertThat(SubhistorySolver.solve(subhistory(model(name), calls), meter).illegalPart())
        .isNull();
  }

  private static <S> void assertSearchesGive(Status due, Subhistory<S> subhistory, int seed) {
    assertThat(end(new MetastateSweep<>(subhistory, meter()))).as("seed %d", seed).isEqualTo(due);
    assertThat(end(new WingGongSearch<>(subhistory, meter(), Long.MAX_VALUE)))
        .as("seed %d", seed)
        .isEqualTo(due);
    assertThat(
            end(
                new WingGongSearch<>(
                    subhistory, meter(), 6 * ResumableSearch.BYTES_PER_CONFIGURATION)))
        .as("seed %d, forgetting", seed)
        .isIn(due, Status.OUT_OF_MEMORY);
  }

  /** Returns whether the subhistory is legal. */
  private static <S> boolean assertLazyAddsAgree(Subhistory<S> subhistory, int seed) {
    boolean legal = end(new MetastateSweep<>(subhistory, meter())) == Status.LEGAL;
    Subhistory<LazyContainer> lazy = LazyAddReduction.of(subhistory);
    if (lazy == null) {
      return true;
    }
    assertSearchesGive(legal ? Status.LEGAL : Status.ILLEGAL, lazy, seed);
    Long stuckAt = PortfolioSearch.run(lazy, meter()).stuckAt();
    if (stuckAt != null) {
      assertThat(end(new MetastateSweep<>(subhistory.until(stuckAt), meter())))
          .isEqualTo(Status.ILLEGAL);
    }
    return legal;
  }

  private static Status end(ResumableSearch<?> search) {
    Status status;
    do {
      status = search.step();
    } while (status == Status.RUNNING);
    return status;
  }

  private static Model<?> model(String name) {
    return Models.named(name, new ModelContext(null, true));
  }

  private static <S> Subhistory<S> subhistory(Model<S> model, List<Operation> calls) {
    History history = History.of(calls);
    HistoryInterpreter<S> interpreter =
        new HistoryInterpreter<>(model, history, m -> false, meter());
    return new Subhistory<>(
        model.empty(),
        interpreter.partitions().values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingLong(TimedStep::start))
            .toList());
  }

  private static WorkMeter meter() {
    return Budget.unlimited().meter();
  }
}
