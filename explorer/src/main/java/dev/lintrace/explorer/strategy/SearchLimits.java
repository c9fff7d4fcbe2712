package dev.lintrace.explorer.strategy;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When a search gives up. The limits are looked at between executions.
 *
 * @param bytes for the states that it remembers
 */
public record SearchLimits(long executions, Duration time, long bytes) {
  public static SearchLimits none() {
    return new SearchLimits(Long.MAX_VALUE, Duration.ofNanos(Long.MAX_VALUE), Long.MAX_VALUE);
  }

  public SearchLimits withExecutions(long most) {
    return new SearchLimits(most, time, bytes);
  }

  public SearchLimits withTime(Duration most) {
    return new SearchLimits(executions, most, bytes);
  }

  public SearchLimits withBytes(long most) {
    return new SearchLimits(executions, time, most);
  }

  /** The reason to give up, if there is one. */
  @Nullable String reached(long executionsSoFar, long nanos, long bytesInUse) {
    if (executionsSoFar >= executions) {
      return "the search reached its limit on executions";
    }
    if (Duration.ofNanos(nanos).compareTo(time) >= 0) {
      return "the search ran out of time";
    }
    return bytesInUse > bytes ? "the search ran out of memory for its states" : null;
  }
}
