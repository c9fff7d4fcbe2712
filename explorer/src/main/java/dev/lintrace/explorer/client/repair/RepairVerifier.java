package dev.lintrace.explorer.client.repair;

import dev.lintrace.checker.analysis.repair.AtomicRegions;
import dev.lintrace.checker.result.Verdict;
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
   * The repair holds if no failure is left and there is no unknown reason.
   *
   * @param left failing executions that keep the sections whole
   */
  record Outcome(long executions, List<Schedule> left, @Nullable String unknownReason) {}

  /** So many are enough to rank again. */
  private static final int MAX_REMAINING = 8;

  private final SchedulableProgram program;
  private final AtomicRegions regions;
  private final Function<Execution, Verdict> oracle;
  private final List<Schedule> left = new ArrayList<>();
  private boolean givenUp;
  private boolean anyGivenUp;
  private @Nullable String unknownReason;

  RepairVerifier(
      SchedulableProgram program, AtomicRegions regions, Function<Execution, Verdict> oracle) {
    this.program = program;
    this.regions = regions;
    this.oracle = oracle;
  }

  Outcome verify(SearchLimits limits) {
    SearchCoverage coverage =
        ExhaustiveSearch.explore(
            this::run,
            Reduction.SAFE,
            limits,
            execution -> {
              if (!givenUp) {
                check(execution);
              }
              if (limits.budget().expired()) {
                noteUnknown("the time ran out");
                return false;
              }
              return left.size() < MAX_REMAINING;
            });
    IncompleteReason incomplete = coverage.incompleteReason();
    if (incomplete != null
        && incomplete.site() != null
        && anyGivenUp
        && incomplete.reason().equals(SearchCoverage.TRAPPED)) {
      noteUnknown(
          "with the sections atomic, no thread gets past "
              + StackFrames.describe(incomplete.site()));
    } else if (incomplete != null) {
      noteUnknown(incomplete.toString());
    }
    return new Outcome(coverage.executions(), List.copyOf(left), unknownReason);
  }

  private Execution run(Scheduler scheduler) {
    AtomicRegionScheduler run = new AtomicRegionScheduler(scheduler, regions);
    Execution execution = program.run(run);
    givenUp = run.wasGivenUp();
    anyGivenUp |= givenUp;
    return execution;
  }

  private void check(Execution execution) {
    Verdict status = oracle.apply(execution);
    if (status == Verdict.VIOLATION) {
      left.add(execution.schedule());
    } else if (execution.ending() instanceof Execution.CutShort cut) {
      noteUnknown(cut.why().toString());
    } else if (!execution.unknownReasons().isEmpty()) {
      noteUnknown(execution.unknownReasons().get(0).toString());
    } else if (status == Verdict.UNKNOWN) {
      noteUnknown("an execution could not be judged");
    }
  }

  private void noteUnknown(String reason) {
    unknownReason = unknownReason == null ? reason : unknownReason;
  }
}
