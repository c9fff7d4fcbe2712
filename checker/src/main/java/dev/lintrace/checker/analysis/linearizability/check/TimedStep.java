package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.spec.Step;

/**
 * A step that took effect at some instant from {@code start} to {@code end}.
 *
 * @param row the call's place in its history
 * @param optional whether it may also not have taken effect, or not in the time that is looked at
 */
record TimedStep<S>(int row, Step<S> step, long start, long end, boolean optional) {
  TimedStep<S> madeOptional() {
    return new TimedStep<>(row, step, start, end, true);
  }

  <T> TimedStep<T> doing(Step<T> other) {
    return new TimedStep<>(row, other, start, end, optional);
  }
}
