package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.search.SubhistorySolver;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The subhistory of one key, or of a whole object, with how the last attempt at it ended. */
final class KeyPartition<S> {
  final @Nullable Object key;
  final Subhistory<S> subhistory;
  @Nullable SubhistoryResult<S> answer;
  @Nullable String stoppedBy;

  KeyPartition(@Nullable Object key, Subhistory<S> subhistory) {
    this.key = key;
    this.subhistory = subhistory;
  }

  void solve(Budget budget, long work) {
    try {
      budget.check();
      WorkMeter meter = budget.meter(work).standingFor(subhistory.size());
      answer = SubhistorySolver.solve(subhistory, meter);
      meter.reached(1, 1);
    } catch (Budget.Exhausted exhausted) {
      stoppedBy = exhausted.reason();
    }
  }
}
