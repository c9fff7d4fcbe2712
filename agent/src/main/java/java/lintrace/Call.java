package java.lintrace;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes the arguments of one call, one by one, and later its result. This class ignores them all,
 * so woven code needs no branch, no array and no box. A primitive comes as the bits of a {@code
 * long}, or of a {@code double} if it is a floating-point number.
 */
public class Call {
  public static final Call IGNORED = new Call();

  protected Call() {}

  public Call argument(@Nullable Object value) {
    return this;
  }

  public Call argument(long bits) {
    return this;
  }

  /** Returns the function that the method is to use in place of the given one. */
  public <T, R> @Nullable Function<T, R> watchFunction(@Nullable Function<T, R> function) {
    return function;
  }

  public <T, U, R> @Nullable BiFunction<T, U, R> watchBiFunction(
      @Nullable BiFunction<T, U, R> function) {
    return function;
  }

  public <T> @Nullable Consumer<T> watchConsumer(@Nullable Consumer<T> function) {
    return function;
  }

  public <T, U> @Nullable BiConsumer<T, U> watchBiConsumer(@Nullable BiConsumer<T, U> function) {
    return function;
  }

  public <T> @Nullable Predicate<T> watchPredicate(@Nullable Predicate<T> function) {
    return function;
  }

  /** All arguments of a method are given, and its body runs next. Returns the call to end. */
  public Call begin() {
    return this;
  }

  /** The method's body is over; its descriptor says which result counts. */
  public void end(@Nullable Object result, long resultBits, @Nullable Throwable thrown) {}

  /** All arguments of a finished constructor are given. */
  public void constructed() {}
}
