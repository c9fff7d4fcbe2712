package dev.lintrace.explorer.client.repair;

import dev.lintrace.checker.analysis.repair.AtomicRegions;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.explorer.strategy.ExhaustiveSearch;
import dev.lintrace.explorer.strategy.Reduction;
import dev.lintrace.explorer.strategy.SearchCoverage;
import dev.lintrace.explorer.strategy.SearchLimits;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Schedule;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.StackFrames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Explores a program with some sections atomic.
 *
 * <p>The search tries every enabled thread in every state: a reduction that left one out might keep
 * only a thread whose section cannot run. Giving up such runs hides nothing as long as some end can
 * be reached from every state. The search reports a state from which none can, so no repair is
 * verified for lack of executions.
 */
final class RepairVerifier {
  /**
   * What came of it. The repair holds if nothing is left and nothing is in doubt.
   *
   * @param left failing executions that keep the sections whole
   */
  record Outcome(long executions, List<Schedule> left, @Nullable String doubt) {}

  /** So many are enough to rank again. */
  private static final int MOST_LEFT = 8;

  private final SchedulableProgram program;
  private final AtomicRegions atomicity;
  private final Function<Execution, ExecutionStatus> judge;
  private final List<Schedule> left = new ArrayList<>();
  private boolean givenUp;
  private boolean anyGivenUp;
  private @Nullable String doubt;

  RepairVerifier(
      SchedulableProgram program,
      AtomicRegions atomicity,
      Function<Execution, ExecutionStatus> judge) {
    this.program = program;
    this.atomicity = atomicity;
    this.judge = judge;
  }

  Outcome hold(SearchLimits limits, Budget budget) {
    SearchCoverage coverage =
        ExhaustiveSearch.explore(
            this::run,
            Reduction.SAFE,
            limits,
            execution -> {
              if (!givenUp) {
                judge(execution);
              }
              if (budget.expired()) {
                doubt("the time ran out");
                return false;
              }
              return left.size() < MOST_LEFT;
            });
    IncompleteReason gap = coverage.incompleteReason();
    if (gap != null
        && gap.site() != null
        && anyGivenUp
        && gap.reason().equals(SearchCoverage.TRAPPED)) {
      doubt("with the sections atomic, no thread gets past " + StackFrames.describe(gap.site()));
    } else if (gap != null) {
      doubt(gap.toString());
    }
    return new Outcome(coverage.executions(), List.copyOf(left), doubt);
  }

  private Execution run(Scheduler chooser) {
    AtomicRegionScheduler run = new AtomicRegionScheduler(chooser, atomicity);
    Execution execution = program.run(run);
    givenUp = run.wasGivenUp();
    anyGivenUp |= givenUp;
    return execution;
  }

  private void judge(Execution execution) {
    ExecutionStatus ruling = judge.apply(execution);
    if (ruling == ExecutionStatus.FAULTY) {
      left.add(execution.schedule());
    } else if (execution.ending() instanceof Execution.CutShort cut) {
      doubt(cut.why().toString());
    } else if (!execution.unknownReasons().isEmpty()) {
      doubt(execution.unknownReasons().get(0).toString());
    } else if (ruling == ExecutionStatus.UNKNOWN) {
      doubt("an execution could not be judged");
    }
  }

  private void doubt(String reason) {
    doubt = doubt == null ? reason : doubt;
  }
}
