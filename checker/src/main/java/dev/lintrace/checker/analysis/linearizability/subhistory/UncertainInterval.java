package dev.lintrace.checker.analysis.linearizability.subhistory;

import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A time during which the object, or one key of it, may have changed in ways that are not recorded.
 *
 * @param reason for {@code unknown}; null if the user has accepted the uncertainty with {@code
 *     --ignore}
 */
public record UncertainInterval(long from, long to, @Nullable Object key, @Nullable String reason) {

  boolean concerns(@Nullable Object partition) {
    return key == Step.WHOLE || partition == Step.WHOLE || Objects.equals(key, partition);
  }

  /**
   * The parts of a subhistory that lie between the intervals. If one of them is illegal, so is what
   * really happened.
   *
   * @param intervals sorted by {@code from}
   * @param anything the state after an interval; if null, only the part before the first one is
   *     given
   */
  public static <S> List<Subhistory<S>> between(
      List<UncertainInterval> intervals, Subhistory<S> subhistory, @Nullable S anything) {
    List<Subhistory<S>> parts = new ArrayList<>();
    parts.add(subhistory.until(intervals.get(0).from() - 1));
    if (anything == null) {
      return parts;
    }
    List<TimedStep<S>> running = new ArrayList<>();
    int next = 0;
    long uncertainUntil = Long.MIN_VALUE;
    for (int i = 0; i < intervals.size() && uncertainUntil != Operation.NEVER; i++) {
      uncertainUntil = Math.max(uncertainUntil, intervals.get(i).to());
      long until = i + 1 < intervals.size() ? intervals.get(i + 1).from() - 1 : Operation.NEVER;
      if (uncertainUntil < until) {
        while (next < subhistory.size() && subhistory.steps().get(next).start() <= until) {
          running.add(subhistory.steps().get(next++));
        }
        parts.add(
            new Subhistory<>(anything, running).from(uncertainUntil + 1, anything).until(until));
        running.removeIf(step -> step.end() <= until);
      }
    }
    return parts;
  }
}
