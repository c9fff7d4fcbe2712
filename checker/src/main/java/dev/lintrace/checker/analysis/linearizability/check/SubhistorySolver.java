package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.lazy.LazyContainer;
import dev.lintrace.checker.budget.WorkMeter;
import org.jspecify.annotations.Nullable;

/** Decides a problem by the cheapest method that is exact for it. */
final class SubhistorySolver {
  /** Fewer have too few orders for a pool to pay. */
  private static final int FEWEST_MOVES_POOLED = 8;

  /**
   * A solved problem.
   *
   * @param method the algorithm's name, for the report
   * @param illegalPart null if the problem is legal; else the problem, or a part that proves it not
   * @param endsAtFault whether that part is known to be legal up to its last return
   */
  record Answer<S>(String method, @Nullable Subhistory<S> illegalPart, boolean endsAtFault) {
    Answer(String method, @Nullable Subhistory<S> illegalPart) {
      this(method, illegalPart, false);
    }
  }

  private SubhistorySolver() {}

  static <S> Answer<S> solve(Subhistory<S> problem, WorkMeter meter) {
    Answer<S> monitored = MonitorDispatch.solve(problem, meter);
    if (monitored != null) {
      return monitored;
    }
    Answer<S> simple = SimpleSnapshotMonitor.solve(problem, meter);
    if (simple != null) {
      return simple;
    }
    Subhistory<LazyContainer> pooled =
        problem.size() < FEWEST_MOVES_POOLED ? null : LazyAddReduction.of(problem);
    PortfolioSearch.Finish finish =
        pooled == null ? PortfolioSearch.run(problem, meter) : PortfolioSearch.run(pooled, meter);
    Long stuckAt = finish.stuckAt();
    return new Answer<>(finish.method(), stuckAt == null ? null : problem.until(stuckAt), true);
  }
}
