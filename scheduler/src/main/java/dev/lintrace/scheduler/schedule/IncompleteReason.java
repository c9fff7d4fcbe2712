package dev.lintrace.scheduler.schedule;

import org.jspecify.annotations.Nullable;

/** A reason for the verdict {@code unknown}, and its place if it has one. */
public record IncompleteReason(String reason, @Nullable StackTraceElement site) {
  @Override
  public String toString() {
    return site == null ? reason : reason + " at " + StackFrames.describe(site);
  }
}
