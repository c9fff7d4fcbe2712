package dev.lintrace.checker.trace.historyfile;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Gives each number one box, so that numbers are equal however a file spells them. */
final class CanonicalNumbers {
  /** Longer numbers, and greater exponents, would make arithmetic slow. */
  static final int MOST_DIGITS = 1000;

  private CanonicalNumbers() {}

  static Number whole(long number) {
    if ((int) number == number) {
      return (int) number;
    }
    return number;
  }

  /** Reads any decimal number without loss, or throws {@link NumberFormatException}. */
  static Number parse(String text) {
    if (text.length() > MOST_DIGITS) {
      throw new NumberFormatException();
    }
    BigDecimal exact = new BigDecimal(text);
    if (Math.abs((long) exact.scale()) > MOST_DIGITS) {
      throw new NumberFormatException();
    }
    exact = exact.stripTrailingZeros();
    if (exact.scale() <= 0) {
      BigInteger whole = exact.toBigInteger();
      return whole.bitLength() < Long.SIZE ? whole(whole.longValue()) : whole;
    }
    double near = exact.doubleValue();
    if (Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0) {
      return near;
    }
    return exact;
  }

  static boolean isWhole(@Nullable Object value) {
    return value instanceof Integer || value instanceof Long;
  }
}
