package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import java.util.function.Predicate;

/**
 * Runs a program through every interleaving that matters.
 *
 * <p>A complete search shows every outcome, deadlock and broken invariant. For every history that
 * the program has, it shows one with the same results and at least the same order between calls.
 */
public final class ExhaustiveSearch {
  /** After this many executions, a {@link OnePreemptionScheduler} joins the search. */
  private static final int PREEMPTIONS_AFTER = 1000;

  /** It gets one execution in this many, until it has none left. */
  private static final int PREEMPTIONS_EVERY = 4;

  private ExhaustiveSearch() {}

  /** Hands each execution to {@code goOn}, on the calling thread, until that answers false. */
  public static SearchCoverage explore(
      SchedulableProgram program,
      Reduction reduction,
      SearchLimits limits,
      Predicate<Execution> goOn) {
    DepthFirstScheduler search =
        new DepthFirstScheduler(expansion(reduction), reduction == Reduction.NONE);

    long executions = 0;
    String stop = limits.reached(0, 0);
    OnePreemptionScheduler preemptions = null;
    while (stop == null) {
      if (executions == PREEMPTIONS_AFTER) {
        preemptions = new OnePreemptionScheduler(search, search.threads());
      }
      boolean enough;
      if (executions++ % PREEMPTIONS_EVERY == 0 && preemptions != null && preemptions.advance()) {
        Execution execution = program.run(preemptions);
        enough = !(execution.ending() instanceof Execution.CutShort) && !goOn.test(execution);
      } else {
        Execution execution = program.run(search);
        enough = search.ended(execution) && !goOn.test(execution);
        if (!search.backtrack()) {
          break;
        }
      }
      stop =
          enough
              ? "the search was stopped before its end"
              : limits.reached(executions, search.bytes());
    }
    IncompleteReason incomplete = search.incompleteReason();
    if (incomplete == null && stop != null) {
      incomplete = new IncompleteReason(stop, null);
    }
    return new SearchCoverage(executions, search.states(), incomplete);
  }

  private static ExpansionPolicy expansion(Reduction reduction) {
    TransitionLabels labels = new TransitionLabels();
    return switch (reduction) {
      case NONE, SAFE -> new ExpansionPolicy();
      case EAGER -> new SourceSetReduction(labels, new EagerFutureConflicts(labels));
      case LAZY -> new SourceSetReduction(labels, new LazyFutureConflicts(labels));
    };
  }
}
