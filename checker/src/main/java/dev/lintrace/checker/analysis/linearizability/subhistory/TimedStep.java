package dev.lintrace.checker.analysis.linearizability.subhistory;

import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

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
    return successors.states;
  }

  /** Not a lambda, which would be slow until the JIT has compiled its caller. */
  private static final class Successors<S> implements Consumer<S> {
    final List<S> states = new ArrayList<>(1);

    @Override
    public void accept(S state) {
      states.add(state);
    }
  }

  public <T> TimedStep<T> withTransition(Step<T> other) {
    return new TimedStep<>(row, other, start, end, optional);
  }
}
