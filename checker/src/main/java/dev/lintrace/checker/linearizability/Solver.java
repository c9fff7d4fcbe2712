package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.budget.Meter;
import org.jspecify.annotations.Nullable;

/** Decides a problem by the cheapest method that is exact for it. */
final class Solver {

  /**
   * A solved problem.
   *
   * @param method the algorithm's name, for the report
   * @param illegalPart null if the problem is legal; else the problem, or a part that proves it not
   */
  record Answer<S>(String method, @Nullable Problem<S> illegalPart) {}

  private Solver() {}

  static <S> Answer<S> solve(Problem<S> problem, Meter meter) {
    Answer<S> simple = SimpleSnapshots.solve(problem, meter);
    if (simple != null) {
      return simple;
    }
    Move<S> stuck = Sweep.over(problem, meter).stuck();
    return new Answer<>(Sweep.NAME, stuck == null ? null : problem.until(stuck.end()));
  }
}
