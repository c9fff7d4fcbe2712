package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.IncompleteReason;
import org.jspecify.annotations.Nullable;

/**
 * How far a search came.
 *
 * @param incompleteReason why some interleavings are not covered; null if all are
 */
public record SearchCoverage(
    long executions, long states, @Nullable IncompleteReason incompleteReason) {
  /** The reason that is given where no end can be reached from some state. */
  public static final String TRAPPED =
      "whatever the schedule from there on, a thread loops for ever";

  public boolean complete() {
    return incompleteReason == null;
  }
}
