package dev.lintrace.checker.spec.register;

import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps of registers and counters. A value that is stored may be {@link Sentinel#UNKNOWN}. */
sealed interface RegisterStep extends Step<RegisterState> {
  @Override
  default @Nullable List<@Nullable Object> contents(RegisterState state) {
    return state.value() == Sentinel.UNKNOWN ? null : Collections.singletonList(state.value());
  }

  /** Stores a value. */
  record Write(@Nullable Object value) implements RegisterStep {
    @Override
    public void apply(RegisterState state, Consumer<RegisterState> next) {
      next.accept(new RegisterState(value));
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return value == Sentinel.UNKNOWN ? null : Collections.singletonList(value);
    }

    @Override
    public @Nullable StepRole role() {
      return value == Sentinel.UNKNOWN ? null : new StepRole.Write(value);
    }
  }

  /** Sees this value. */
  record Read(@Nullable Object value)
      implements RegisterStep, Observer<RegisterState>, OnValue<RegisterState> {
    @Override
    public void apply(RegisterState state, Consumer<RegisterState> next) {
      if (state.mayHold(value)) {
        next.accept(new RegisterState(value));
      }
    }

    @Override
    public StepRole role() {
      return new StepRole.Read(value);
    }
  }

  /** Sees any value but this one. */
  record Differs(@Nullable Object value) implements RegisterStep, Observer<RegisterState> {
    @Override
    public void apply(RegisterState state, Consumer<RegisterState> next) {
      if (!Objects.equals(state.value(), value)) {
        next.accept(state);
      }
    }
  }

  /** Finds one value and stores another. */
  record Swap(@Nullable Object old, @Nullable Object value) implements RegisterStep {
    @Override
    public void apply(RegisterState state, Consumer<RegisterState> next) {
      if (state.mayHold(old)) {
        next.accept(new RegisterState(value));
      }
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return value == Sentinel.UNKNOWN ? null : Arrays.asList(old, value);
    }

    @Override
    public @Nullable StepRole role() {
      return value == Sentinel.UNKNOWN ? null : new StepRole.Swap(old, value);
    }
  }

  /** A compare-and-set whose result is not known. */
  record TrySwap(@Nullable Object old, @Nullable Object value, boolean pending)
      implements RegisterStep {
    @Override
    public void apply(RegisterState state, Consumer<RegisterState> next) {
      next.accept(Objects.equals(state.value(), old) ? new RegisterState(value) : state);
    }

    /** A pending one that failed can be said not to have happened. */
    @Override
    public @Nullable List<@Nullable Object> elements() {
      return pending ? Arrays.asList(old, value) : null;
    }
  }

  /** Adds to a counter, which overflows as an int or as a long. */
  record Add(long delta, boolean asInt) implements RegisterStep {
    @Override
    public void apply(RegisterState state, Consumer<RegisterState> next) {
      next.accept(state.value() instanceof Long count ? new RegisterState(after(count)) : state);
    }

    long after(long count) {
      return asInt ? (int) (count + delta) : count + delta;
    }

    long before(long count) {
      return asInt ? (int) (count - delta) : count - delta;
    }
  }
}
