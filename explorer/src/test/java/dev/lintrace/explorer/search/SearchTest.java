package dev.lintrace.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.explorer.schedule.Execution;
import dev.lintrace.explorer.schedule.Schedule;
import dev.lintrace.explorer.search.Op.Kind;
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

class SearchTest {
  private static final Op[] INCREMENT = {Op.of(Kind.READ, 0), new Op(Kind.WRITE, 0, 1)};

  private final List<Execution> executions = new ArrayList<>();
  private final Toy counter = Toy.of(INCREMENT, INCREMENT);

  @Test
  void eachLimitLeavesTheSearchIncompleteAndSaysWhy() {
    Limits none = Limits.none();

    assertThat(explore(counter, none.withExecutions(2)).gap())
        .hasToString("the search reached its limit on executions");
    assertThat(executions).hasSize(2);
    assertThat(explore(counter, none.withTime(Duration.ZERO)).gap())
        .hasToString("the search ran out of time");
    assertThat(explore(counter, none.withBytes(1)).gap())
        .hasToString("the search ran out of memory for its states");
    assertThat(Search.explore(counter, Reduction.SAFE, none, execution -> false).gap())
        .hasToString("the search was stopped before its end");
  }

  @Test
  void aLimitThatIsJustEnoughLeavesItComplete() {
    long needed = explore(counter, Limits.none()).executions();

    assertThat(explore(counter, Limits.none().withExecutions(needed)).complete()).isTrue();
    assertThat(explore(counter, Limits.none().withExecutions(needed - 1)).complete()).isFalse();
  }

  @Test
  void theFirstExecutionHasNoPreemption() {
    explore(counter, Limits.none());

    assertThat(executions.get(0).schedule().threads()).containsExactly(0, 0, 1, 1);
  }

  @Test
  void aLongSearchDoesNotPutOffAnEarlyPreemption() {
    List<Op> busy = Collections.nCopies(20, new Op(Kind.WRITE, 1, 1));
    List<Op> flash = List.of(new Op(Kind.WRITE, 0, 1), new Op(Kind.WRITE, 0, 0));
    List<Op> copy = List.of(Op.of(Kind.READ, 0), Op.of(Kind.WRITE, 2));
    Toy toy = new Toy(List.of(List.of(flash, busy), List.of(copy, busy), List.of(busy, busy)));
    toy.invariant = state -> state.cell(2) == 0;

    Search.explore(toy, Reduction.DEFAULT, Limits.none().withExecutions(1100), executions::add);

    Predicate<Execution> broken = run -> run.ending() instanceof Execution.BrokenInvariant;
    assertThat(executions.subList(0, 1000)).noneMatch(broken);
    assertThat(executions).anyMatch(broken);
  }

  @ParameterizedTest
  @EnumSource
  void aRunThatDivergesEndsTheSearchWithThePlace(Reduction reduction) {
    AtomicInteger runs = new AtomicInteger();
    counter.firstCell = () -> Math.min(1, runs.getAndIncrement());

    Coverage coverage = Search.explore(counter, reduction, Limits.none(), executions::add);

    assertThat(coverage.gap())
        .hasToString("the code did not run the same way again under the same schedule at op 0.0.0");
    assertThat(executions).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aLoopWithoutEndIsCutShortAndTheRestIsStillTried(Reduction reduction) {
    Toy toy = Toy.of(new Op[] {Op.of(Kind.COUNT_WHILE, 0)}, INCREMENT);

    Coverage coverage = Search.explore(toy, reduction, Limits.none(), executions::add);

    assertThat(coverage.gap()).hasToString("too many steps");
    assertThat(coverage.executions()).isLessThan(200);
    assertThat(executions).anyMatch(run -> run.ending() instanceof Execution.Finished);
  }

  @ParameterizedTest
  @EnumSource
  void aCycleThatNoScheduleLeavesIsNoProof(Reduction reduction) {
    Toy toy = Toy.of(new Op[] {Op.of(Kind.RETRY_IF, 1)}, INCREMENT);

    assertThat(Search.explore(toy, reduction, Limits.none(), executions::add).gap())
        .hasToString("whatever the schedule from there on, a thread loops for ever at op 0.0.0");
    assertThat(executions).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aLongRunNeedsNoDeepStack(Reduction reduction) {
    Op[] reads = new Op[20_000];
    Arrays.fill(reads, Op.of(Kind.READ, 0));
    Toy toy = Toy.of(reads);
    toy.mostSteps = Integer.MAX_VALUE;

    assertThat(Search.explore(toy, reduction, Limits.none(), executions::add).complete()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void everyScheduleReplays(Reduction reduction) {
    Search.explore(counter, reduction, Limits.none(), executions::add);

    assertThat(executions).hasSizeGreaterThan(2);
    for (Execution execution : executions) {
      Replay replay = new Replay(execution.schedule(), false);
      assertThat(counter.run(replay)).isEqualTo(execution);
      assertThat(replay.misfit()).isEmpty();
    }
  }

  @Test
  void aScheduleThatDoesNotFitSaysWhere() {
    assertThat(misfit(0, 1)).endsWith("step 2 is for thread 2, which is blocked at op 1.0.0");
    assertThat(misfit(0, 0, 0)).endsWith("step 3 is for thread 1, which has no call left");
    assertThat(misfit(32)).endsWith("step 1 is for thread 33, which has no call left");
    assertThat(misfit(0)).endsWith("it ends after 1 step, but thread 1 can go on at op 0.0.1");
  }

  private static String misfit(Integer... threads) {
    Op[] locked = {Op.of(Kind.LOCK, 0), Op.of(Kind.UNLOCK, 0)};
    Replay replay = new Replay(new Schedule(List.of(threads), false), false);
    Toy.of(locked, locked).run(replay);
    return replay.misfit().orElseThrow();
  }

  private Coverage explore(Toy toy, Limits limits) {
    return Search.explore(toy, Reduction.DEFAULT, limits, executions::add);
  }
}
