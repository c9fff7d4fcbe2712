package dev.lintrace.explorer.search;

import dev.lintrace.explorer.schedule.Doubt;
import org.jspecify.annotations.Nullable;

/**
 * How far a search came.
 *
 * @param gap why some interleavings are not covered; null if all are
 */
public record Coverage(long executions, long states, @Nullable Doubt gap) {
  public boolean complete() {
    return gap == null;
  }
}
