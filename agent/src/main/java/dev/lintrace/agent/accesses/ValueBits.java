package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.TypeCode;
import org.jspecify.annotations.Nullable;

/** Arithmetic on values as they are recorded. Nothing here uses a class that can be woven. */
final class ValueBits {
  private static final Class<?>[] PRIMITIVES = {
    int.class,
    long.class,
    boolean.class,
    byte.class,
    short.class,
    char.class,
    float.class,
    double.class
  };
  private static final TypeCode[] TYPES = {
    TypeCode.INT,
    TypeCode.LONG,
    TypeCode.BOOLEAN,
    TypeCode.BYTE,
    TypeCode.SHORT,
    TypeCode.CHAR,
    TypeCode.FLOAT,
    TypeCode.DOUBLE
  };

  private ValueBits() {}

  static TypeCode typeOf(Class<?> type) {
    for (int i = 0; i < PRIMITIVES.length; i++) {
      if (PRIMITIVES[i] == type) {
        return TYPES[i];
      }
    }
    return TypeCode.REFERENCE;
  }

  static long narrow(long value, TypeCode type) {
    return switch (type) {
      case BOOLEAN -> value & 1;
      case BYTE -> (byte) value;
      case CHAR -> (char) value;
      case SHORT -> (short) value;
      case INT -> (int) value;
      default -> value;
    };
  }

  static long sum(long a, long b, TypeCode type) {
    return switch (type) {
      case FLOAT ->
          Float.floatToRawIntBits(Float.intBitsToFloat((int) a) + Float.intBitsToFloat((int) b));
      case DOUBLE ->
          Double.doubleToRawLongBits(Double.longBitsToDouble(a) + Double.longBitsToDouble(b));
      default -> narrow(a + b, type);
    };
  }

  static boolean isNaN(long bits, TypeCode type) {
    return (type == TypeCode.FLOAT && Float.isNaN(Float.intBitsToFloat((int) bits)))
        || (type == TypeCode.DOUBLE && Double.isNaN(Double.longBitsToDouble(bits)));
  }

  /** Anything but a box makes the access throw. A number of the program's own is not asked. */
  static long unbox(@Nullable Object box) {
    if (box instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (box instanceof Character character) {
      return character;
    }
    boolean isWhole =
        box instanceof Integer
            || box instanceof Long
            || box instanceof Short
            || box instanceof Byte;
    return isWhole && box instanceof Number number ? number.longValue() : 0;
  }
}
