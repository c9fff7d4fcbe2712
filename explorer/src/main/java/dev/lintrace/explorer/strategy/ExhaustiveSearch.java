package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program through every interleaving that matters.
 *
 * <p>A complete search shows every outcome, deadlock and broken invariant. For every history that
 * the program has, it shows one with the same results and at least the same order between calls.
 */
public final class ExhaustiveSearch {
  /**
   * A search that is still going on after so many executions sends out a {@link
   * OnePreemptionScheduler}.
   */
  private static final int SCOUT_AFTER = 1000;

  /** One execution in so many is then the scout's, for as long as it has any. */
  private static final int SCOUT_EVERY = 4;

  private ExhaustiveSearch() {}

  /** Hands each execution to {@code goOn}, on the calling thread, until that answers false. */
  public static SearchCoverage explore(
      SchedulableProgram program,
      Reduction reduction,
      SearchLimits limits,
      Predicate<Execution> goOn) {
    DepthFirstScheduler traversal =
        new DepthFirstScheduler(expansion(reduction), reduction == Reduction.NONE);
    long start = System.nanoTime();
    long executions = 0;
    String stop = limits.reached(0, 0, 0);
    OnePreemptionScheduler scout = null;
    while (stop == null) {
      if (executions == SCOUT_AFTER) {
        scout = new OnePreemptionScheduler(traversal, traversal.threads());
      }
      boolean enough;
      if (executions++ % SCOUT_EVERY == 0 && scout != null && scout.advance()) {
        Execution execution = program.run(scout);
        enough = !(execution.ending() instanceof Execution.CutShort) && !goOn.test(execution);
      } else {
        Execution execution = program.run(traversal);
        enough = traversal.ended(execution) && !goOn.test(execution);
        if (!traversal.backtrack()) {
          break;
        }
      }
      stop =
          enough
              ? "the search was stopped before its end"
              : limits.reached(executions, System.nanoTime() - start, traversal.bytes());
    }
    return new SearchCoverage(executions, traversal.states(), gap(traversal, stop));
  }

  private static @Nullable IncompleteReason gap(
      DepthFirstScheduler traversal, @Nullable String stop) {
    return traversal.gap() != null || stop == null
        ? traversal.gap()
        : new IncompleteReason(stop, null);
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
