package dev.lintrace.checker.api;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a data type does on one thread. Both methods must be pure, as they are called many times and
 * from several threads. If one throws, the verdict is {@link Verdict#UNKNOWN}.
 *
 * <p>For {@code --model} to name an implementation, it needs a constructor without parameters.
 *
 * @param <S> the state: immutable, with {@code equals} and {@code hashCode}, so that equal states
 *     are searched once, and with a {@code toString} for counterexamples
 */
public interface Specification<S> {
  /**
   * The state before the first call.
   *
   * @param args a traced object's constructor arguments, the value of {@code --initial}, or none
   */
  S initial(List<@Nullable Object> args);

  /** What the call does in this state, or null if it cannot take effect there, and so waits. */
  @Nullable Effect<S> apply(S state, String method, List<@Nullable Object> args);

  /**
   * The state after a call, and its result.
   *
   * @param result compared by {@code equals}, but an {@code Integer} matches a {@code Long} of the
   *     same value; for a call that throws, an exception of the class that it throws
   */
  record Effect<S>(S state, @Nullable Object result) {
    public Effect {
      Objects.requireNonNull(state, "state");
    }
  }
}
