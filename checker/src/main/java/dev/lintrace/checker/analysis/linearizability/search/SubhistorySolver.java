package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.lazy.LazyAddReduction;
import dev.lintrace.checker.analysis.linearizability.lazy.LazyContainer;
import dev.lintrace.checker.analysis.linearizability.monitor.Monitors;
import dev.lintrace.checker.analysis.linearizability.monitor.SimpleSnapshotMonitor;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.budget.WorkMeter;

/** Decides a subhistory by the cheapest method that is exact for it. */
public final class SubhistorySolver {
  /** Fewer steps have too few orders for lazy adds to pay. */
  private static final int FEWEST_STEPS_FOR_LAZY_ADDS = 8;

  private SubhistorySolver() {}

  public static <S> SubhistoryResult<S> solve(Subhistory<S> subhistory, WorkMeter meter) {
    SubhistoryResult<S> monitored = Monitors.solve(subhistory, meter);
    if (monitored != null) {
      return monitored;
    }
    SubhistoryResult<S> simple = SimpleSnapshotMonitor.solve(subhistory, meter);
    if (simple != null) {
      return simple;
    }
    Subhistory<LazyContainer> lazy =
        subhistory.size() < FEWEST_STEPS_FOR_LAZY_ADDS ? null : LazyAddReduction.of(subhistory);
    PortfolioSearch.Finish finish =
        lazy == null ? PortfolioSearch.run(subhistory, meter) : PortfolioSearch.run(lazy, meter);
    Long stuckAt = finish.stuckAt();
    return new SubhistoryResult<>(
        finish.method(), stuckAt == null ? null : subhistory.until(stuckAt), true);
  }
}
