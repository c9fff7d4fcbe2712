package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.TypeCode;
import org.jspecify.annotations.Nullable;

/**
 * Notes the operands and the result of an access in its {@link PendingAccess}.
 *
 * <p>A call on a variable handle may widen, box or unbox on the way, so every value is brought to
 * the location's own type: a whole number as its value, a float or a double as its raw bits.
 */
abstract class OperandCapture extends TracedFrame {
  /** The access that has begun and not ended. */
  @Nullable PendingAccess pending;

  @Override
  public final void operand(long value) {
    TypeCode type = type();
    if (type == TypeCode.FLOAT) {
      operand((float) value);
    } else if (type == TypeCode.DOUBLE) {
      operand((double) value);
    } else {
      given(ValueBits.narrow(value, type), null, type != TypeCode.REFERENCE);
    }
  }

  @Override
  public final void operand(float value) {
    if (type() == TypeCode.DOUBLE) {
      operand((double) value);
    } else {
      given(Float.floatToRawIntBits(value), null, type() == TypeCode.FLOAT);
    }
  }

  @Override
  public final void operand(double value) {
    given(Double.doubleToRawLongBits(value), null, type() == TypeCode.DOUBLE);
  }

  @Override
  public final void operand(@Nullable Object value) {
    if (type() == TypeCode.REFERENCE) {
      given(0, value, true);
    } else if (value instanceof Float number) {
      operand(number.floatValue());
    } else if (value instanceof Double number) {
      operand(number.doubleValue());
    } else {
      operand(ValueBits.unbox(value));
    }
  }

  @Override
  public final void result(long value) {
    found(value, null, type() != TypeCode.REFERENCE);
  }

  @Override
  public final void result(float value) {
    if (type() == TypeCode.FLOAT) {
      found(Float.floatToRawIntBits(value), null, true);
    } else {
      // From 2^24 on, several whole numbers round to the same float.
      found((long) value, null, type() != TypeCode.REFERENCE && Math.abs(value) < 0x1p24f);
    }
  }

  @Override
  public final void result(double value) {
    if (type() == TypeCode.DOUBLE) {
      found(Double.doubleToRawLongBits(value), null, true);
    } else if (type() == TypeCode.FLOAT) {
      found(Float.floatToRawIntBits((float) value), null, !Double.isNaN(value));
    } else {
      found((long) value, null, type() != TypeCode.REFERENCE && Math.abs(value) < 0x1p53);
    }
  }

  @Override
  public final void result(@Nullable Object value) {
    if (type() == TypeCode.REFERENCE) {
      found(0, value, true);
    } else if (value instanceof Float number) {
      result(number.floatValue());
    } else if (value instanceof Double number) {
      result(number.doubleValue());
    } else {
      result(ValueBits.unbox(value));
    }
  }

  @Override
  public final @Nullable Object updating(@Nullable Object function, boolean isBinary) {
    if (function == null || pending == null) {
      return function;
    }
    return isBinary
        ? new UpdateFunctions.Binary(function, pending)
        : new UpdateFunctions.Unary(function, pending);
  }

  private TypeCode type() {
    return pending == null ? TypeCode.NONE : pending.type;
  }

  private void given(long bits, @Nullable Object reference, boolean isKnown) {
    PendingAccess access = pending;
    if (access == null) {
      return;
    }
    if (AccessSite.REGISTRY.get(access.site).kind.compares() && !access.hasComparand) {
      access.hasComparand = true;
      access.read(bits, reference, isKnown);
    } else {
      access.wrote(bits, reference, isKnown);
    }
  }

  private void found(long bits, @Nullable Object reference, boolean isKnown) {
    PendingAccess access = pending;
    if (access == null) {
      return;
    }
    if (access.hasComparand) {
      access.foundOther = bits != access.read || reference != access.readReference;
      access.read(bits, reference, isKnown && access.isReadKnown);
    } else {
      access.read(bits, reference, isKnown);
    }
  }
}
