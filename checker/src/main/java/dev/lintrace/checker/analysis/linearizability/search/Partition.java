package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The problem of one key, or of a whole object, with how the last attempt at it ended. */
final class Partition<S> {
  final @Nullable Object key;
  final Problem<S> problem;
  Solver.@Nullable Answer<S> answer;
  @Nullable String stoppedBy;

  Partition(@Nullable Object key, Problem<S> problem) {
    this.key = key;
    this.problem = problem;
  }

  void solve(Budget budget, long ticks) {
    try {
      budget.check();
      WorkMeter meter = budget.meter(ticks).standingFor(problem.size());
      answer = Solver.solve(problem, meter);
      meter.reached(1, 1);
    } catch (Budget.Spent spent) {
      stoppedBy = spent.reason();
    }
  }
}
