package dev.lintrace.agent.accesses;

import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Stand-ins for the functions of {@code updateAndGet} and its kin, which return only one of the two
 * values. An atomic stops once an update succeeds, so the last application is the one that counts.
 */
final class UpdateFunctions {
  private UpdateFunctions() {}

  record Unary(Object function, ValueProbe probe)
      implements IntUnaryOperator, LongUnaryOperator, UnaryOperator<@Nullable Object> {
    @Override
    public int applyAsInt(int old) {
      return (int) probe.applied(old, ((IntUnaryOperator) function).applyAsInt(old));
    }

    @Override
    public long applyAsLong(long old) {
      return probe.applied(old, ((LongUnaryOperator) function).applyAsLong(old));
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable Object apply(@Nullable Object old) {
      return probe.applied(old, ((UnaryOperator<@Nullable Object>) function).apply(old));
    }
  }

  record Binary(Object function, ValueProbe probe)
      implements IntBinaryOperator, LongBinaryOperator, BinaryOperator<@Nullable Object> {
    @Override
    public int applyAsInt(int old, int given) {
      return (int) probe.applied(old, ((IntBinaryOperator) function).applyAsInt(old, given));
    }

    @Override
    public long applyAsLong(long old, long given) {
      return probe.applied(old, ((LongBinaryOperator) function).applyAsLong(old, given));
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable Object apply(@Nullable Object old, @Nullable Object given) {
      return probe.applied(old, ((BinaryOperator<@Nullable Object>) function).apply(old, given));
    }
  }
}
