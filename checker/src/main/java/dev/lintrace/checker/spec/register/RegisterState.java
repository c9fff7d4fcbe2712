package dev.lintrace.checker.spec.register;

import dev.lintrace.checker.spec.Sentinel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state of a register or a counter: one value, or {@link Sentinel#UNKNOWN}. */
record RegisterState(@Nullable Object value) {
  static final RegisterState ANYTHING = new RegisterState(Sentinel.UNKNOWN);

  boolean mayHold(@Nullable Object other) {
    return value == Sentinel.UNKNOWN || Objects.equals(value, other);
  }

  // Searches call these two at every step, and a record's own are slow until the JIT has caught up.
  @Override
  public boolean equals(Object other) {
    return other instanceof RegisterState state && Objects.equals(value, state.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }
}
