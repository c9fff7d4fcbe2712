package dev.lintrace.explorer.search;

import dev.lintrace.explorer.schedule.Doubt;
import dev.lintrace.explorer.schedule.Execution;
import dev.lintrace.explorer.schedule.Program;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program through every interleaving that matters.
 *
 * <p>A complete search shows every outcome, deadlock and broken invariant. For every history that
 * the program has, it shows one with the same results and at least the same order between calls.
 */
public final class Search {
  /** A search that is still going on after so many executions sends out a {@link Scout}. */
  private static final int SCOUT_AFTER = 1000;

  /** One execution in so many is then the scout's, for as long as it has any. */
  private static final int SCOUT_EVERY = 4;

  private Search() {}

  /** Hands each execution to {@code goOn}, on the calling thread, until that answers false. */
  public static Coverage explore(
      Program program, Reduction reduction, Limits limits, Predicate<Execution> goOn) {
    return explore(program, reduction, limits, goOn, false);
  }

  /** The same, with or without each execution's {@link Execution#accesses}. */
  public static Coverage explore(
      Program program,
      Reduction reduction,
      Limits limits,
      Predicate<Execution> goOn,
      boolean wantsAccesses) {
    Traversal traversal =
        new Traversal(expansion(reduction), reduction == Reduction.NONE, wantsAccesses);
    long start = System.nanoTime();
    long executions = 0;
    String stop = limits.reached(0, 0, 0);
    Scout scout = null;
    while (stop == null) {
      if (executions == SCOUT_AFTER) {
        scout = new Scout(traversal, traversal.threads());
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
    return new Coverage(executions, traversal.states(), gap(traversal, stop));
  }

  private static @Nullable Doubt gap(Traversal traversal, @Nullable String stop) {
    return traversal.gap() != null || stop == null ? traversal.gap() : new Doubt(stop, null);
  }

  private static Expansion expansion(Reduction reduction) {
    Labels labels = new Labels();
    return switch (reduction) {
      case NONE, SAFE -> new Expansion();
      case EAGER -> new SourceSets(labels, new Summaries(labels));
      case LAZY -> new SourceSets(labels, new Walks(labels));
    };
  }
}
