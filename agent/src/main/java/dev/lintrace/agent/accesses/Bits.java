package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.ValueType;
import org.jspecify.annotations.Nullable;

/** Arithmetic on values as they are recorded. Nothing here uses a class that can be woven. */
final class Bits {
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
  private static final ValueType[] TYPES = {
    ValueType.INT,
    ValueType.LONG,
    ValueType.BOOLEAN,
    ValueType.BYTE,
    ValueType.SHORT,
    ValueType.CHAR,
    ValueType.FLOAT,
    ValueType.DOUBLE
  };

  private Bits() {}

  static ValueType typeOf(Class<?> type) {
    for (int i = 0; i < PRIMITIVES.length; i++) {
      if (PRIMITIVES[i] == type) {
        return TYPES[i];
      }
    }
    return ValueType.REFERENCE;
  }

  static long narrow(long value, ValueType type) {
    return switch (type) {
      case BOOLEAN -> value & 1;
      case BYTE -> (byte) value;
      case CHAR -> (char) value;
      case SHORT -> (short) value;
      case INT -> (int) value;
      default -> value;
    };
  }

  static long sum(long a, long b, ValueType type) {
    return switch (type) {
      case FLOAT ->
          Float.floatToRawIntBits(Float.intBitsToFloat((int) a) + Float.intBitsToFloat((int) b));
      case DOUBLE ->
          Double.doubleToRawLongBits(Double.longBitsToDouble(a) + Double.longBitsToDouble(b));
      default -> narrow(a + b, type);
    };
  }

  static boolean isNaN(long bits, ValueType type) {
    return (type == ValueType.FLOAT && Float.isNaN(Float.intBitsToFloat((int) bits)))
        || (type == ValueType.DOUBLE && Double.isNaN(Double.longBitsToDouble(bits)));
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
