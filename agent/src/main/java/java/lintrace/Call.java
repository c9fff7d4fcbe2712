package java.lintrace;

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

  /**
   * Returns the function that the method is to use in place of the given one.
   *
   * @param type the simple name of its interface, such as {@code BiFunction}
   */
  public @Nullable Object watch(@Nullable Object function, String type) {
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
