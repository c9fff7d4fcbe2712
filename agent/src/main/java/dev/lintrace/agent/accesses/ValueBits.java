package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.TypeCode;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Arithmetic on values as they are recorded. Nothing here uses a class that can be woven. */
final class ValueBits {
  private ValueBits() {}

  static TypeCode typeOf(Type type) {
    return switch (type.getSort()) {
      case Type.VOID -> TypeCode.NONE;
      case Type.BOOLEAN -> TypeCode.BOOLEAN;
      case Type.BYTE -> TypeCode.BYTE;
      case Type.SHORT -> TypeCode.SHORT;
      case Type.CHAR -> TypeCode.CHAR;
      case Type.INT -> TypeCode.INT;
      case Type.LONG -> TypeCode.LONG;
      case Type.FLOAT -> TypeCode.FLOAT;
      case Type.DOUBLE -> TypeCode.DOUBLE;
      default -> TypeCode.REFERENCE;
    };
  }

  static TypeCode typeOf(Class<?> type) {
    return type.isPrimitive() ? typeOf(Type.getType(type)) : TypeCode.REFERENCE;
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
