package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A time during which the object, or one key of it, may have changed in ways that are not recorded.
 *
 * @param reason for {@code unknown}; null if the user has accepted the doubt with {@code --ignore}
 */
record UncertainInterval(long from, long to, @Nullable Object key, @Nullable String reason) {

  boolean concerns(@Nullable Object partition) {
    return key == Step.WHOLE || partition == Step.WHOLE || Objects.equals(key, partition);
  }

  /**
   * The parts of a problem that lie between the doubts. If one of them is illegal, so is the truth.
   *
   * @param doubts sorted by {@code from}
   * @param anything the state after a doubt; if null, only the part before the first one is given
   */
  static <S> List<Subhistory<S>> between(
      List<UncertainInterval> doubts, Subhistory<S> problem, @Nullable S anything) {
    List<Subhistory<S>> parts = new ArrayList<>();
    parts.add(problem.until(doubts.get(0).from() - 1));
    if (anything == null) {
      return parts;
    }
    List<TimedStep<S>> running = new ArrayList<>();
    int next = 0;
    long doubtedUntil = Long.MIN_VALUE;
    for (int i = 0; i < doubts.size() && doubtedUntil != Operation.NEVER; i++) {
      doubtedUntil = Math.max(doubtedUntil, doubts.get(i).to());
      long until = i + 1 < doubts.size() ? doubts.get(i + 1).from() - 1 : Operation.NEVER;
      if (doubtedUntil < until) {
        while (next < problem.size() && problem.moves().get(next).start() <= until) {
          running.add(problem.moves().get(next++));
        }
        parts.add(
            new Subhistory<>(anything, running).from(doubtedUntil + 1, anything).until(until));
        running.removeIf(move -> move.end() <= until);
      }
    }
    return parts;
  }
}
