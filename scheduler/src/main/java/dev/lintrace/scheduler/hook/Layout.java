package dev.lintrace.scheduler.hook;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The slots of an object, numbered from 0: an array's elements, an instance's fields with the
 * inherited ones first, or the static fields that a class declares. It reads them whatever their
 * access, and runs none of the program's code.
 */
public final class Layout {
  public static final int NO_SLOT = -1;

  private static final ClassValue<Layout> INSTANCES = layouts(false);
  private static final ClassValue<Layout> STATICS = layouts(true);

  private final Class<?> type;
  private final boolean isArray;
  private final Field[] fields;

  /** For an array, those of the first element. */
  private final long[] offsets;

  private final char[] letters;
  private final long scale;

  private Layout(Class<?> type, boolean isStatic) {
    this.type = type;
    isArray = !isStatic && type.isArray();
    fields = fieldsOf(type, isStatic).toArray(new Field[0]);
    offsets = new long[isArray ? 1 : fields.length];
    letters = new char[offsets.length];
    scale = isArray ? Memory.ask("arrayIndexScale", type) : 0;
    if (isArray) {
      offsets[0] = Memory.ask("arrayBaseOffset", type);
      letters[0] = letter(type.getComponentType());
    }
    for (int i = 0; i < fields.length; i++) {
      Field field = fields[i];
      offsets[i] =
          isStatic ? Memory.RAW.staticFieldOffset(field) : Memory.RAW.objectFieldOffset(field);
      letters[i] = letter(field.getType());
    }
  }

  /** For a class, that of its static fields. */
  public static Layout of(Object owner) {
    return owner instanceof Class<?> type ? STATICS.get(type) : INSTANCES.get(owner.getClass());
  }

  public static Layout ofInstances(Class<?> type) {
    return INSTANCES.get(type);
  }

  public Class<?> type() {
    return type;
  }

  public boolean isArray() {
    return isArray;
  }

  public int size(Object owner) {
    return isArray ? Array.getLength(owner) : fields.length;
  }

  /** Not for an array. */
  public Field field(int slot) {
    return fields[slot];
  }

  public boolean isReference(int slot) {
    return letters[isArray ? 0 : slot] == 'L';
  }

  public @Nullable Object reference(Object owner, int slot) {
    return Memory.RAW.getReference(owner, offset(slot));
  }

  /** A primitive: an integer's value, 0 or 1 for a boolean, the raw bits of any other. */
  public long bits(Object owner, int slot) {
    long offset = offset(slot);
    return switch (letters[isArray ? 0 : slot]) {
      case 'Z', 'B' -> Memory.RAW.getByte(owner, offset);
      case 'S' -> Memory.RAW.getShort(owner, offset);
      case 'C' -> Memory.RAW.getChar(owner, offset);
      case 'I', 'F' -> Memory.RAW.getInt(owner, offset);
      default -> Memory.RAW.getLong(owner, offset);
    };
  }

  /**
   * The slot that starts at an offset, as {@code Unsafe} counts; it may lie past an array's end.
   */
  public int slotAt(long offset) {
    if (isArray) {
      long distance = offset - offsets[0];
      boolean fits = distance >= 0 && distance % scale == 0 && distance / scale < Integer.MAX_VALUE;
      return fits ? (int) (distance / scale) : NO_SLOT;
    }
    for (int slot = 0; slot < offsets.length; slot++) {
      if (offsets[slot] == offset) {
        return slot;
      }
    }
    return NO_SLOT;
  }

  public int slotOf(String declaringClass, String name) {
    for (int slot = 0; slot < fields.length; slot++) {
      Field field = fields[slot];
      if (field.getName().equals(name)
          && field.getDeclaringClass().getName().equals(declaringClass)) {
        return slot;
      }
    }
    return NO_SLOT;
  }

  /** The first letter of the descriptor of a slot's type; {@code L} for an array too. */
  public char letter(int slot) {
    return letters[isArray ? 0 : slot];
  }

  /** Writes a slot: the reference if it holds one, and else the bits. */
  public void put(Object owner, int slot, long bits, @Nullable Object reference) {
    long offset = offset(slot);
    switch (letter(slot)) {
      case 'L' -> Memory.RAW.putReference(owner, offset, reference);
      case 'Z', 'B' -> Memory.RAW.putByte(owner, offset, (byte) bits);
      case 'S', 'C' -> Memory.RAW.putShort(owner, offset, (short) bits);
      case 'I', 'F' -> Memory.RAW.putInt(owner, offset, (int) bits);
      default -> Memory.RAW.putLong(owner, offset, bits);
    }
  }

  long offset(int slot) {
    return isArray ? offsets[0] + slot * scale : offsets[slot];
  }

  private static char letter(Class<?> type) {
    return type.isPrimitive() ? Type.getDescriptor(type).charAt(0) : 'L';
  }

  private static List<Field> fieldsOf(Class<?> type, boolean isStatic) {
    List<Field> fields = new ArrayList<>();
    if (!isStatic && type.getSuperclass() != null) {
      fields.addAll(Arrays.asList(INSTANCES.get(type.getSuperclass()).fields));
    }
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) == isStatic) {
        fields.add(field);
      }
    }
    return fields;
  }

  private static ClassValue<Layout> layouts(boolean isStatic) {
    return new ClassValue<>() {
      @Override
      protected Layout computeValue(Class<?> type) {
        return new Layout(type, isStatic);
      }
    };
  }
}
