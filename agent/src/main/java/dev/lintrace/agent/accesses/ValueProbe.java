package dev.lintrace.agent.accesses;

import dev.lintrace.agent.accesses.Semantics.Operation;
import dev.lintrace.recorder.format.ValueType;
import java.lang.invoke.VarHandle;
import java.lintrace.Probe;
import org.jspecify.annotations.Nullable;

/**
 * Works out what an access read and wrote from its operands and its result. Nothing here writes
 * memory that another thread uses.
 *
 * <p>A call on a variable handle may widen, box or unbox on the way, so every value is brought to
 * the location's own type: a whole number as its value, a float or a double as its raw bits.
 */
public abstract class ValueProbe extends Probe {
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

  /** What an access turned out to be. */
  public enum Outcome {
    /** Nothing was written, and what was read is not known. */
    NOTHING,
    READ,
    /** A compare-and-set has read some other value than {@link #read}. */
    MISMATCH,
    WRITE,
    UPDATE,
    /** Something was written, and it is not known what. */
    UNKNOWN_WRITE
  }

  /** A value of the location's type. */
  public static final class Value {
    public long bits;
    public @Nullable Object reference;
    private boolean isKnown;

    private void set(long newBits, @Nullable Object newReference, boolean known) {
      bits = newBits;
      reference = newReference;
      isKnown = known;
    }
  }

  /** Valid after {@link #outcome}, as far as that says. */
  protected final Value read = new Value();

  protected final Value written = new Value();

  private final Value found = new Value();
  private Operation operation = Operation.NONE;
  private ValueType type = ValueType.NONE;
  private boolean expectsComparand;

  /** An access is announced. */
  protected final void expect(Semantics semantics, @Nullable Object subject) {
    operation = semantics.operation();
    type = semantics.type();
    if (type == ValueType.NONE && subject instanceof VarHandle handle) {
      type = typeOf(handle.varType());
    }
    expectsComparand =
        operation == Operation.COMPARE_AND_SET
            || operation == Operation.WEAK_COMPARE_AND_SET
            || operation == Operation.COMPARE_AND_EXCHANGE;
    forget();
  }

  /** The type of the location. */
  protected final ValueType type() {
    return type;
  }

  /** Lets go of the program's objects. */
  protected final void forget() {
    read.set(0, null, false);
    written.set(0, null, false);
    found.set(0, null, false);
  }

  /** The access is over. Ask once, with the argument of {@link #after}. */
  protected final Outcome outcome(int success) {
    return switch (operation) {
      case NONE, FENCE -> Outcome.NOTHING;
      case READ -> onlyRead();
      case WRITE -> written.isKnown ? Outcome.WRITE : Outcome.UNKNOWN_WRITE;
      case APPLY -> update();
      case GET_AND_SET -> {
        takeFound();
        yield update();
      }
      case GET_AND_ADD, ADD_AND_GET, GET_AND_OR, GET_AND_AND, GET_AND_XOR -> calculate();
      case COMPARE_AND_SET -> success != 0 ? update() : mismatch();
      case WEAK_COMPARE_AND_SET -> success != 0 ? update() : Outcome.NOTHING;
      case COMPARE_AND_EXCHANGE -> exchange();
    };
  }

  @Override
  public final void operand(long value) {
    switch (type) {
      case FLOAT -> operand((float) value);
      case DOUBLE -> operand((double) value);
      default -> nextOperand().set(narrow(value), null, type != ValueType.REFERENCE);
    }
  }

  @Override
  public final void operand(float value) {
    if (type == ValueType.DOUBLE) {
      operand((double) value);
    } else {
      nextOperand().set(Float.floatToRawIntBits(value), null, type == ValueType.FLOAT);
    }
  }

  @Override
  public final void operand(double value) {
    nextOperand().set(Double.doubleToRawLongBits(value), null, type == ValueType.DOUBLE);
  }

  @Override
  public final void operand(@Nullable Object value) {
    if (type == ValueType.REFERENCE) {
      nextOperand().set(0, value, true);
    } else if (value instanceof Float number) {
      operand(number.floatValue());
    } else if (value instanceof Double number) {
      operand(number.doubleValue());
    } else {
      operand(unbox(value));
    }
  }

  @Override
  public final void result(long value) {
    found.set(value, null, type != ValueType.REFERENCE);
  }

  @Override
  public final void result(float value) {
    if (type == ValueType.FLOAT) {
      found.set(Float.floatToRawIntBits(value), null, true);
    } else {
      // From 2^24 on, several whole numbers round to the same float.
      found.set((long) value, null, type != ValueType.REFERENCE && Math.abs(value) < 0x1p24f);
    }
  }

  @Override
  public final void result(double value) {
    switch (type) {
      case DOUBLE -> found.set(Double.doubleToRawLongBits(value), null, true);
      case FLOAT -> found.set(Float.floatToRawIntBits((float) value), null, !Double.isNaN(value));
      default ->
          found.set((long) value, null, type != ValueType.REFERENCE && Math.abs(value) < 0x1p53);
    }
  }

  @Override
  public final void result(@Nullable Object value) {
    if (type == ValueType.REFERENCE) {
      found.set(0, value, true);
    } else if (value instanceof Float number) {
      result(number.floatValue());
    } else if (value instanceof Double number) {
      result(number.doubleValue());
    } else {
      result(unbox(value));
    }
  }

  @Override
  public final @Nullable Object updating(@Nullable Object function, boolean isBinary) {
    if (function == null) {
      return null;
    }
    return isBinary
        ? new UpdateFunctions.Binary(function, this)
        : new UpdateFunctions.Unary(function, this);
  }

  final long applied(long old, long next) {
    read.set(old, null, true);
    written.set(next, null, true);
    return next;
  }

  final @Nullable Object applied(@Nullable Object old, @Nullable Object next) {
    read.set(0, old, true);
    written.set(0, next, true);
    return next;
  }

  private Value nextOperand() {
    Value next = expectsComparand ? read : written;
    expectsComparand = false;
    return next;
  }

  private void takeFound() {
    read.set(found.bits, found.reference, found.isKnown);
  }

  private Outcome onlyRead() {
    takeFound();
    return read.isKnown ? Outcome.READ : Outcome.NOTHING;
  }

  private Outcome mismatch() {
    return read.isKnown ? Outcome.MISMATCH : Outcome.NOTHING;
  }

  private Outcome update() {
    if (!written.isKnown) {
      return Outcome.UNKNOWN_WRITE;
    }
    return read.isKnown ? Outcome.UPDATE : Outcome.WRITE;
  }

  private Outcome exchange() {
    if (!found.isKnown || !read.isKnown) {
      return Outcome.UNKNOWN_WRITE;
    }
    return found.bits == read.bits && found.reference == read.reference ? update() : onlyRead();
  }

  private Outcome calculate() {
    if (!found.isKnown || !written.isKnown) {
      return Outcome.UNKNOWN_WRITE;
    }
    long operand = written.bits;
    long old = operation == Operation.ADD_AND_GET ? narrow(found.bits - operand) : found.bits;
    read.set(old, null, true);
    written.bits =
        switch (operation) {
          case GET_AND_OR -> old | operand;
          case GET_AND_AND -> old & operand;
          case GET_AND_XOR -> old ^ operand;
          default -> sum(old, operand);
        };
    // Java does not say which of its bit patterns a sum that is not a number has.
    boolean isNaN =
        (type == ValueType.FLOAT && Float.isNaN(Float.intBitsToFloat((int) written.bits)))
            || (type == ValueType.DOUBLE && Double.isNaN(Double.longBitsToDouble(written.bits)));
    return isNaN ? Outcome.UNKNOWN_WRITE : Outcome.UPDATE;
  }

  private long sum(long a, long b) {
    return switch (type) {
      case FLOAT ->
          Float.floatToRawIntBits(Float.intBitsToFloat((int) a) + Float.intBitsToFloat((int) b));
      case DOUBLE ->
          Double.doubleToRawLongBits(Double.longBitsToDouble(a) + Double.longBitsToDouble(b));
      default -> narrow(a + b);
    };
  }

  private long narrow(long value) {
    return switch (type) {
      case BOOLEAN -> value & 1;
      case BYTE -> (byte) value;
      case CHAR -> (char) value;
      case SHORT -> (short) value;
      case INT -> (int) value;
      default -> value;
    };
  }

  /** Anything but a box makes the access throw. A number of the program's own is not asked. */
  private static long unbox(@Nullable Object box) {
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

  private static ValueType typeOf(Class<?> type) {
    for (int i = 0; i < PRIMITIVES.length; i++) {
      if (PRIMITIVES[i] == type) {
        return TYPES[i];
      }
    }
    return ValueType.REFERENCE;
  }
}
