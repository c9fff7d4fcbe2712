package dev.lintrace.agent.calls.values;

import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives values their ids. A value is first resolved, which may run the program's code and take any
 * time, and then written, which does neither. Null, boxes and strings resolve to themselves.
 */
public final class ValueEncoder {
  private record Order(@Nullable Class<?> family) {}

  private static final ClassValue<Order> ORDERS =
      new ClassValue<>() {
        @Override
        protected Order computeValue(Class<?> type) {
          return new Order(EqualityKind.orderFamily(type));
        }
      };

  private final Recording recording;
  private final AtomicLong lastId = new AtomicLong();
  private final WeakIdentityTable<ValueClass> classes = new WeakIdentityTable<>(0);
  private final WeakIdentityTable<Identity> identities = new WeakIdentityTable<>(6);
  private final WeakIdentityTable<Constant> constants = new WeakIdentityTable<>(0);

  public ValueEncoder(Recording recording) {
    this.recording = recording;
  }

  /** Whether instances of the class are written as they are. */
  public static boolean isInline(Class<?> type) {
    return type == Integer.class
        || type == String.class
        || type == Long.class
        || type == Boolean.class
        || type == Double.class
        || type == Character.class
        || type == Float.class
        || type == Short.class
        || type == Byte.class;
  }

  /** Resolves a value without calling any of its methods. */
  public @Nullable Object byIdentity(@Nullable Object value) {
    if (value == null || isInline(value.getClass())) {
      return value;
    }
    return value instanceof Enum<?> constant ? constant(constant) : identity(value);
  }

  /** Resolves a value for an object that tells even equal strings apart. */
  public @Nullable Object byIdentityAlone(@Nullable Object value) {
    if (value == null || value instanceof Enum<?>) {
      return byIdentity(value);
    }
    return identity(value).as(IdEquality.EXACT);
  }

  /**
   * Resolves a key or value of a map or set by its own {@code equals}, if it has one.
   *
   * @param stored whether the map or set may keep it
   */
  public @Nullable Object byEquality(@Nullable Object value, EqualityScope scope, boolean stored) {
    if (value == null || isInline(value.getClass()) || value instanceof Enum<?>) {
      return byIdentity(value);
    }
    ValueClass type = describe(value.getClass());
    EqualityKind equality = type.equality(value.getClass());
    boolean ordered = scope.sorted && value instanceof Comparable;
    if (equality == EqualityKind.UNSAFE || (equality == EqualityKind.IDENTITY && !ordered)) {
      return identity(value);
    }
    Class<?> family = ordered ? ORDERS.get(value.getClass()).family() : null;
    EqualityTable table = !ordered || family != null ? scope.table(this) : null;
    EquivalenceClass group =
        table == null
            ? null
            : table.resolve(value, type.id, equality == EqualityKind.MUTABLE, stored);
    if (table == null || group == null) {
      return identity(value).as(IdEquality.UNRELIABLE);
    }
    if (family != null) {
      table.checkOrder(value, family, group);
    }
    return group;
  }

  /** Says that a map or set has taken this very object as a new key. */
  public static void inserted(@Nullable Object key, @Nullable Object resolved) {
    if (key != null && resolved instanceof EquivalenceClass group) {
      group.inserted(key);
    }
  }

  public static void write(@Nullable Object resolved, EventWriter writer) {
    if (resolved == null) {
      writer.putNull();
    } else if (resolved instanceof Integer number) {
      writer.putInt(number);
    } else if (resolved instanceof String text) {
      writer.putString(text);
    } else if (resolved instanceof Long number) {
      writer.putLong(number);
    } else if (resolved instanceof Boolean truth) {
      writer.putBoolean(truth);
    } else if (resolved instanceof Double number) {
      writer.putDouble(number);
    } else if (resolved instanceof Character character) {
      writer.putChar(character);
    } else if (resolved instanceof Float number) {
      writer.putFloat(number);
    } else if (resolved instanceof Short number) {
      writer.putShort(number);
    } else if (resolved instanceof Byte number) {
      writer.putByte(number);
    } else {
      ((ResolvedValue) resolved).writeTo(writer);
    }
  }

  /**
   * Writes a primitive, given its letter in a descriptor and its bits as woven code passes them.
   */
  public static void write(char type, long bits, EventWriter writer) {
    switch (type) {
      case 'Z' -> writer.putBoolean(bits != 0);
      case 'B' -> writer.putByte((byte) bits);
      case 'S' -> writer.putShort((short) bits);
      case 'C' -> writer.putChar((char) bits);
      case 'I' -> writer.putInt((int) bits);
      case 'J' -> writer.putLong(bits);
      case 'F' -> writer.putFloat((float) Double.longBitsToDouble(bits));
      case 'D' -> writer.putDouble(Double.longBitsToDouble(bits));
      default -> throw new IllegalArgumentException("not a primitive type: " + type);
    }
  }

  /** The class's id in the trace. */
  public int classId(Class<?> type) {
    return describe(type).id;
  }

  long newId() {
    return lastId.incrementAndGet();
  }

  void reportUnreliable(long id) {
    recording.unreliable(id);
  }

  private ValueClass describe(Class<?> type) {
    ValueClass known = classes.get(type);
    if (known != null) {
      return known;
    }
    int id = recording.defineClass(type.getName(), LoadedClasses.supertypeNames(type));
    return classes.add(type, new ValueClass(type, id));
  }

  private Identity identity(Object value) {
    Identity known = identities.get(value);
    return known != null
        ? known
        : identities.add(value, new Identity(value, newId(), describe(value.getClass())));
  }

  @SuppressWarnings("EnumOrdinal") // It is the order of a sorted collection.
  private Constant constant(Enum<?> value) {
    Constant known = constants.get(value);
    if (known != null) {
      return known;
    }
    String className = value.getDeclaringClass().getName();
    int id = recording.defineEnumConstant(className, value.name(), value.ordinal());
    return constants.add(value, new Constant(value, id));
  }

  private static final class ValueClass extends WeakIdentityTable.Entry {
    final int id;
    private volatile @Nullable IdEquality identityEquality;
    private volatile @Nullable EqualityKind equality;

    ValueClass(Class<?> type, int id) {
      super(type);
      this.id = id;
    }

    /** Put off until an instance is a value, since reflection loads classes of the program. */
    IdEquality identityEquality(Class<?> type) {
      IdEquality known = identityEquality;
      if (known == null) {
        known = EqualityKind.isOwn(type) ? IdEquality.IDENTITY_ONLY : IdEquality.EXACT;
        identityEquality = known;
      }
      return known;
    }

    EqualityKind equality(Class<?> type) {
      EqualityKind known = equality;
      if (known == null) {
        known = EqualityKind.of(type);
        equality = known;
      }
      return known;
    }
  }

  private static final class Identity extends WeakIdentityTable.Entry implements ResolvedValue {
    private final long id;
    private final int classId;
    private final IdEquality idEquality;

    Identity(Object value, long id, ValueClass type) {
      super(value);
      this.id = id;
      classId = type.id;
      idEquality = type.identityEquality(value.getClass());
    }

    ResolvedValue as(IdEquality wanted) {
      return wanted == idEquality ? this : new Opaque(id, classId, wanted);
    }

    @Override
    public void writeTo(EventWriter writer) {
      writer.putOpaque(id, classId, idEquality);
    }
  }

  private record Opaque(long id, int classId, IdEquality idEquality) implements ResolvedValue {
    @Override
    public void writeTo(EventWriter writer) {
      writer.putOpaque(id, classId, idEquality);
    }
  }

  private static final class Constant extends WeakIdentityTable.Entry implements ResolvedValue {
    private final int id;

    Constant(Enum<?> value, int id) {
      super(value);
      this.id = id;
    }

    @Override
    public void writeTo(EventWriter writer) {
      writer.putEnum(id);
    }
  }
}
