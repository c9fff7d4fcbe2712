package dev.lintrace.checker.analysis.linearizability.subhistory;

import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A step that took effect at some instant from {@code start} to {@code end}.
 *
 * @param row the call's place in its history
 * @param transition what the model says that the call, or this part of it, did
 * @param optional whether it may also not have taken effect, or not in the time that is looked at
 */
public record TimedStep<S>(int row, Step<S> transition, long start, long end, boolean optional) {
  public TimedStep<S> madeOptional() {
    return new TimedStep<>(row, transition, start, end, true);
  }

  /** The states that may follow this one; none if the step cannot happen in it. */
  public List<S> successors(S state) {
    Successors<S> successors = new Successors<>();
    transition.apply(state, successors);
    if (successors.all != null) {
      return successors.all;
    }
    return successors.first == null ? List.of() : List.of(successors.first);
  }

  /** Nearly every step has at most one successor, which then needs no growing list. */
  private static final class Successors<S> implements Consumer<S> {
    @Nullable S first;
    @Nullable List<S> all;

    @Override
    public void accept(S state) {
      if (first == null) {
        first = state;
        return;
      }
      if (all == null) {
        all = new ArrayList<>(List.of(first));
      }
      all.add(state);
    }
  }

  public <T> TimedStep<T> withTransition(Step<T> other) {
    return new TimedStep<>(row, other, start, end, optional);
  }
}
