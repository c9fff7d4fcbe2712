package dev.lintrace.explorer.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.explorer.strategy.ToyInstruction.Kind;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Schedule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExhaustiveSearchTest {
  private static final ToyInstruction[] INCREMENT = {
    ToyInstruction.of(Kind.READ, 0), new ToyInstruction(Kind.WRITE, 0, 1)
  };

  private final List<Execution> executions = new ArrayList<>();
  private final ToyProgram counter = ToyProgram.of(INCREMENT, INCREMENT);

  @Test
  void eachLimitLeavesTheSearchIncompleteAndSaysWhy() {
    SearchLimits none = SearchLimits.none();

    assertThat(explore(counter, none.withExecutions(2)).incompleteReason())
        .hasToString("the search reached its limit on executions");
    assertThat(executions).hasSize(2);
    assertThat(
            explore(counter, new SearchLimits(Long.MAX_VALUE, Budget.of(Duration.ZERO)))
                .incompleteReason())
        .hasToString("the search ran out of time");
    assertThat(
            explore(counter, new SearchLimits(Long.MAX_VALUE, Budget.unlimited().withMemory(2, 1)))
                .incompleteReason())
        .hasToString("the search ran out of memory for its states");
    assertThat(
            ExhaustiveSearch.explore(counter, Reduction.SAFE, none, execution -> false)
                .incompleteReason())
        .hasToString("the search was stopped before its end");
  }

  @Test
  void aLimitThatIsJustEnoughLeavesItComplete() {
    long needed = explore(counter, SearchLimits.none()).executions();

    assertThat(explore(counter, SearchLimits.none().withExecutions(needed)).complete()).isTrue();
    assertThat(explore(counter, SearchLimits.none().withExecutions(needed - 1)).complete())
        .isFalse();
  }

  @Test
  void theFirstExecutionHasNoPreemption() {
    explore(counter, SearchLimits.none());

    assertThat(executions.get(0).schedule().threads()).containsExactly(0, 0, 1, 1);
  }

  @Test
  void aLongSearchDoesNotPutOffAnEarlyPreemption() {
    List<ToyInstruction> busy = Collections.nCopies(20, new ToyInstruction(Kind.WRITE, 1, 1));
    List<ToyInstruction> flash =
        List.of(new ToyInstruction(Kind.WRITE, 0, 1), new ToyInstruction(Kind.WRITE, 0, 0));
    List<ToyInstruction> copy =
        List.of(ToyInstruction.of(Kind.READ, 0), ToyInstruction.of(Kind.WRITE, 2));
    ToyProgram toy =
        new ToyProgram(List.of(List.of(flash, busy), List.of(copy, busy), List.of(busy, busy)));
    toy.invariant = state -> state.cell(2) == 0;

    ExhaustiveSearch.explore(
        toy, Reduction.DEFAULT, SearchLimits.none().withExecutions(1100), executions::add);

    Predicate<Execution> broken = run -> run.ending() instanceof Execution.BrokenInvariant;
    assertThat(executions.subList(0, 1000)).noneMatch(broken);
    assertThat(executions).anyMatch(broken);
  }

  @ParameterizedTest
  @EnumSource
  void aRunThatDivergesEndsTheSearchWithThePlace(Reduction reduction) {
    AtomicInteger runs = new AtomicInteger();
    counter.firstCell = () -> Math.min(1, runs.getAndIncrement());

    SearchCoverage coverage =
        ExhaustiveSearch.explore(counter, reduction, SearchLimits.none(), executions::add);

    assertThat(coverage.incompleteReason())
        .hasToString("the code did not run the same way again under the same schedule at op 0.0.0");
    assertThat(executions).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aLoopWithoutEndIsCutShortAndTheRestIsStillTried(Reduction reduction) {
    ToyProgram toy =
        ToyProgram.of(new ToyInstruction[] {ToyInstruction.of(Kind.COUNT_WHILE, 0)}, INCREMENT);

    SearchCoverage coverage =
        ExhaustiveSearch.explore(toy, reduction, SearchLimits.none(), executions::add);

    assertThat(coverage.incompleteReason()).hasToString("too many steps");
    assertThat(coverage.executions()).isLessThan(200);
    assertThat(executions).anyMatch(run -> run.ending() instanceof Execution.Finished);
  }

  @ParameterizedTest
  @EnumSource
  void aCycleThatNoScheduleLeavesIsNoProof(Reduction reduction) {
    ToyProgram toy =
        ToyProgram.of(new ToyInstruction[] {ToyInstruction.of(Kind.RETRY_IF, 1)}, INCREMENT);

    assertThat(
            ExhaustiveSearch.explore(toy, reduction, SearchLimits.none(), executions::add)
                .incompleteReason())
        .hasToString("whatever the schedule from there on, a thread loops for ever at op 0.0.0");
    assertThat(executions).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aLongRunNeedsNoDeepStack(Reduction reduction) {
    ToyInstruction[] reads = new ToyInstruction[20_000];
    Arrays.fill(reads, ToyInstruction.of(Kind.READ, 0));
    ToyProgram toy = ToyProgram.of(reads);
    toy.mostSteps = Integer.MAX_VALUE;

    assertThat(
            ExhaustiveSearch.explore(toy, reduction, SearchLimits.none(), executions::add)
                .complete())
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void everyScheduleReplays(Reduction reduction) {
    ExhaustiveSearch.explore(counter, reduction, SearchLimits.none(), executions::add);

    assertThat(executions).hasSizeGreaterThan(2);
    for (Execution execution : executions) {
      ReplayScheduler replay = new ReplayScheduler(execution.schedule(), false);
      assertThat(counter.run(replay)).isEqualTo(execution);
      assertThat(replay.mismatch()).isEmpty();
    }
  }

  @Test
  void aScheduleThatDoesNotFitSaysWhere() {
    assertThat(mismatch(0, 1)).endsWith("step 2 is for thread 2, which is blocked at op 1.0.0");
    assertThat(mismatch(0, 0, 0)).endsWith("step 3 is for thread 1, which has no call left");
    assertThat(mismatch(32)).endsWith("step 1 is for thread 33, which has no call left");
    assertThat(mismatch(0)).endsWith("it ends after 1 step, but thread 1 can go on at op 0.0.1");
  }

  private static String mismatch(Integer... threads) {
    ToyInstruction[] locked = {ToyInstruction.of(Kind.LOCK, 0), ToyInstruction.of(Kind.UNLOCK, 0)};
    ReplayScheduler replay = new ReplayScheduler(new Schedule(List.of(threads), false), false);
    ToyProgram.of(locked, locked).run(replay);
    return replay.mismatch().orElseThrow();
  }

  private SearchCoverage explore(ToyProgram toy, SearchLimits limits) {
    return ExhaustiveSearch.explore(toy, Reduction.DEFAULT, limits, executions::add);
  }
}
