package dev.lintrace.explorer.client.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.repair.AtomicRegions;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.explorer.client.ExecutionEvents;
import dev.lintrace.explorer.strategy.ReplayScheduler;
import dev.lintrace.explorer.strategy.SearchLimits;
import dev.lintrace.scheduler.schedule.Execution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RepairVerifierTest {
  private static final LineProgram LATE_LOCKS = LineProgram.of("rlwu", "rlwu");

  @Test
  void aRepairThatClosesEveryGapHolds() {
    RepairVerifier.Outcome outcome =
        tryCounter(LATE_LOCKS, gluing(0, 1, 10, 11), SearchLimits.none());

    assertThat(outcome.left()).isEmpty();
    assertThat(outcome.unknownReason()).isNull();
  }

  @Test
  void aWrongRepairIsRefusedWithAScheduleThatFails() {
    for (AtomicRegions wrong : List.of(gluing(), gluing(0, 1), gluing(1, 2, 11, 12))) {
      assertThat(tryCounter(LATE_LOCKS, wrong, SearchLimits.none()).left())
          .isNotEmpty()
          .allMatch(
              left ->
                  counted(LATE_LOCKS.run(new ReplayScheduler(left, false))) == Verdict.VIOLATION);
    }
  }

  @Test
  void sectionsThatCanNeverRunAreNotVerified() {
    RepairVerifier.Outcome outcome =
        tryCounter(LineProgram.of("rlwu", "lrwua"), gluing(0, 1, 13), SearchLimits.none());

    assertThat(outcome.left()).isEmpty();
    assertThat(outcome.unknownReason()).contains("no thread gets past Box.java:14");
  }

  @Test
  void aSearchThatIsCutShortVerifiesNothing() {
    SearchLimits one = SearchLimits.none().withExecutions(1);

    assertThat(tryCounter(LATE_LOCKS, gluing(0, 1, 10, 11), one).unknownReason()).isNotNull();
  }

  @Test
  void anExecutionThatCannotBeJudgedVerifiesNothing() {
    assertThat(
            verify(LATE_LOCKS, gluing(0), SearchLimits.none(), any -> Verdict.UNKNOWN)
                .unknownReason())
        .isNotNull();
  }

  @Test
  void seesExactlyWhatRunningEachSectionAsOneStepGives() {
    List<String> calls = List.of("rw", "rlwu", "lrwu", "lruw", "rwrw", "rsw", "raw", "lasu");
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      LineProgram program =
          new LineProgram(random.ints(2 + seed % 2, 0, calls.size()).mapToObj(calls::get).toList());
      AtomicRegions sections =
          gluing(Stream.of(0, 1, 2, 10, 11, 12, 20, 21, 22).filter(l -> random.nextBoolean()));
      Transactions expected = new Transactions(program, sections);
      expected.goOn(List.of());

      Set<Object> seen = new HashSet<>();
      RepairVerifier.Outcome outcome =
          verify(
              program,
              sections,
              SearchLimits.none(),
              execution -> {
                seen.add(execution.calls().stream().map(Execution.Call::result).toList());
                return Verdict.OK;
              });

      assertThat(seen).as("seed %s", seed).isEqualTo(expected.results);
      assertThat(outcome.unknownReason() != null).as("seed %s", seed).isEqualTo(expected.getsStuck);
    }
  }

  /** Every order of whole sections, without any pruning. */
  private static final class Transactions {
    final Set<Object> results = new HashSet<>();
    boolean getsStuck;
    private final LineProgram program;
    private final AtomicRegions sections;

    Transactions(LineProgram program, AtomicRegions sections) {
      this.program = program;
      this.sections = sections;
    }

    void goOn(List<Integer> past) {
      if (program.after(past).enabled() == 0) {
        results.add(program.after(past).results());
        return;
      }
      boolean moved = false;
      for (int thread = 0; thread < program.threads().size(); thread++) {
        moved |= tryWhole(new ArrayList<>(past), thread);
      }
      getsStuck |= !moved;
    }

    private boolean tryWhole(List<Integer> steps, int thread) {
      LineProgram.Moment now = program.after(steps);
      while ((now.enabled() >> thread & 1) != 0) {
        List<Site> before = ExecutionEvents.outermostFirst(now.stack(thread));
        now.step(thread);
        steps.add(thread);
        if ((now.unfinished() >> thread & 1) == 0
            || !sections.isAtomicBetween(
                before, ExecutionEvents.outermostFirst(now.stack(thread)))) {
          goOn(steps);
          return true;
        }
      }
      return false;
    }
  }

  private static AtomicRegions gluing(Integer... lines) {
    return gluing(Stream.of(lines));
  }

  /** Glues each of these lines to the next. */
  private static AtomicRegions gluing(Stream<Integer> lines) {
    List<Integer> glued = lines.toList();
    return (before, after) -> glued.contains(before.get(0).line());
  }

  private static RepairVerifier.Outcome tryCounter(
      LineProgram program, AtomicRegions sections, SearchLimits limits) {
    return verify(program, sections, limits, RepairVerifierTest::counted);
  }

  private static RepairVerifier.Outcome verify(
      LineProgram program,
      AtomicRegions sections,
      SearchLimits limits,
      Function<Execution, Verdict> oracle) {
    return new RepairVerifier(program, sections, oracle).verify(limits);
  }

  private static Verdict counted(Execution execution) {
    return Integer.valueOf(2).equals(execution.calls().get(2).result())
        ? Verdict.OK
        : Verdict.VIOLATION;
  }
}
