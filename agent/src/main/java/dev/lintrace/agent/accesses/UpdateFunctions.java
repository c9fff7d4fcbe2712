package dev.lintrace.agent.accesses;

import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Wrappers around the functions of {@code updateAndGet} and similar methods, which return only one
 * of the two values. An atomic stops once an update succeeds, so the last application is the one
 * that counts.
 */
final class UpdateFunctions {
  private UpdateFunctions() {}

  private static long applied(PendingAccess access, long old, long next) {
    access.read(old, null, true);
    access.wrote(next, null, true);
    return next;
  }

  private static @Nullable Object applied(
      PendingAccess access, @Nullable Object old, @Nullable Object next) {
    access.read(0, old, true);
    access.wrote(0, next, true);
    return next;
  }

  record Unary(Object function, PendingAccess access)
      implements IntUnaryOperator, LongUnaryOperator, UnaryOperator<@Nullable Object> {
    @Override
    public int applyAsInt(int old) {
      return (int) applied(access, old, ((IntUnaryOperator) function).applyAsInt(old));
    }

    @Override
    public long applyAsLong(long old) {
      return applied(access, old, ((LongUnaryOperator) function).applyAsLong(old));
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable Object apply(@Nullable Object old) {
      return applied(access, old, ((UnaryOperator<@Nullable Object>) function).apply(old));
    }
  }

  record Binary(Object function, PendingAccess access)
      implements IntBinaryOperator, LongBinaryOperator, BinaryOperator<@Nullable Object> {
    @Override
    public int applyAsInt(int old, int given) {
      return (int) applied(access, old, ((IntBinaryOperator) function).applyAsInt(old, given));
    }

    @Override
    public long applyAsLong(long old, long given) {
      return applied(access, old, ((LongBinaryOperator) function).applyAsLong(old, given));
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable Object apply(@Nullable Object old, @Nullable Object given) {
      return applied(access, old, ((BinaryOperator<@Nullable Object>) function).apply(old, given));
    }
  }
}
