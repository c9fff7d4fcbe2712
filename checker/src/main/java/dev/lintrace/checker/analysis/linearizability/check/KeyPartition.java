package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The problem of one key, or of a whole object, with how the last attempt at it ended. */
final class KeyPartition<S> {
  final @Nullable Object key;
  final Subhistory<S> problem;
  SubhistorySolver.@Nullable Answer<S> answer;
  @Nullable String stoppedBy;

  KeyPartition(@Nullable Object key, Subhistory<S> problem) {
    this.key = key;
    this.problem = problem;
  }

  void solve(Budget budget, long ticks) {
    try {
      budget.check();
      WorkMeter meter = budget.meter(ticks).standingFor(problem.size());
      answer = SubhistorySolver.solve(problem, meter);
      meter.reached(1, 1);
    } catch (Budget.Exhausted spent) {
      stoppedBy = spent.reason();
    }
  }
}
