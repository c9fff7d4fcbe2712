package dev.lintrace.explorer.strategy;

import dev.lintrace.checker.budget.Budget;
import org.jspecify.annotations.Nullable;

/**
 * When a search gives up. The limits are checked between executions.
 *
 * @param budget gives the time, and half its memory to the states that the search remembers
 */
public record SearchLimits(long executions, Budget budget) {
  public static SearchLimits none() {
    return new SearchLimits(Long.MAX_VALUE, Budget.unlimited());
  }

  public SearchLimits withExecutions(long most) {
    return new SearchLimits(most, budget);
  }

  /** The reason to give up, if there is one. */
  @Nullable String reached(long executionsSoFar, long bytesInUse) {
    if (executionsSoFar >= executions) {
      return "the search reached its limit on executions";
    }
    if (budget.expired()) {
      return "the search ran out of time";
    }
    return bytesInUse > budget.bytes() / 2 ? "the search ran out of memory for its states" : null;
  }
}
