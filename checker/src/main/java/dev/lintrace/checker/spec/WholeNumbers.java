package dev.lintrace.checker.spec;

import org.jspecify.annotations.Nullable;

/** For models whose methods may take a number as an {@code int} and give it back as a long. */
public final class WholeNumbers {
  private WholeNumbers() {}

  /** The value as a long, or null if it is not a whole number. */
  public static @Nullable Long asLong(@Nullable Object value) {
    boolean whole =
        value instanceof Integer
            || value instanceof Long
            || value instanceof Short
            || value instanceof Byte;
    return whole && value instanceof Number number ? number.longValue() : null;
  }

  /** A whole number as an Integer wherever it fits in one; any other value as it is. */
  public static @Nullable Object canonical(@Nullable Object value) {
    Long number = value instanceof Integer ? null : asLong(value);
    return number != null && number == number.intValue() ? (Object) number.intValue() : value;
  }
}
