package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.pool.Pool;
import dev.lintrace.checker.budget.WorkMeter;
import org.jspecify.annotations.Nullable;

/** Decides a problem by the cheapest method that is exact for it. */
final class Solver {
  /** Fewer have too few orders for a pool to pay. */
  private static final int FEWEST_MOVES_POOLED = 8;

  /**
   * A solved problem.
   *
   * @param method the algorithm's name, for the report
   * @param illegalPart null if the problem is legal; else the problem, or a part that proves it not
   * @param endsAtFault whether that part is known to be legal up to its last return
   */
  record Answer<S>(String method, @Nullable Problem<S> illegalPart, boolean endsAtFault) {
    Answer(String method, @Nullable Problem<S> illegalPart) {
      this(method, illegalPart, false);
    }
  }

  private Solver() {}

  static <S> Answer<S> solve(Problem<S> problem, WorkMeter meter) {
    Answer<S> monitored = Monitoring.solve(problem, meter);
    if (monitored != null) {
      return monitored;
    }
    Answer<S> simple = SimpleSnapshots.solve(problem, meter);
    if (simple != null) {
      return simple;
    }
    Problem<Pool> pooled = problem.size() < FEWEST_MOVES_POOLED ? null : Pooling.of(problem);
    Race.Finish finish = pooled == null ? Race.run(problem, meter) : Race.run(pooled, meter);
    Long stuckAt = finish.stuckAt();
    return new Answer<>(finish.method(), stuckAt == null ? null : problem.until(stuckAt), true);
  }
}
