package dev.lintrace.instrument.runtime;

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
public final class FieldLayout {
  public static final int NO_SLOT = -1;

  private static final ClassValue<FieldLayout> INSTANCES = layouts(false);
  private static final ClassValue<FieldLayout> STATICS = layouts(true);

  private final Class<?> type;
  private final boolean isArray;
  private final Field[] fields;

  /** For an array, those of the first element. */
  private final long[] offsets;

  private final char[] letters;
  private final long scale;

  /** For each offset, the slot of the field that starts there, plus one. */
  private final int[] slotsByOffset;

  /** Set if a field's type cannot be loaded. Reflection then hides all fields of its class. */
  private @Nullable LinkageError missingType;

  private FieldLayout(Class<?> type, boolean isStatic) {
    this.type = type;
    isArray = !isStatic && type.isArray();
    fields = findFields(isStatic).toArray(new Field[0]);
    offsets = new long[isArray ? 1 : fields.length];
    letters = new char[offsets.length];
    scale = isArray ? RawMemory.arrayLayout("arrayIndexScale", type) : 0;
    if (isArray) {
      offsets[0] = RawMemory.arrayLayout("arrayBaseOffset", type);
      letters[0] = letter(type.getComponentType());
    }
    long last = -1;
    for (int i = 0; i < fields.length; i++) {
      Field field = fields[i];
      offsets[i] =
          isStatic
              ? RawMemory.RAW.staticFieldOffset(field)
              : RawMemory.RAW.objectFieldOffset(field);
      letters[i] = letter(field.getType());
      last = Math.max(last, offsets[i]);
    }
    slotsByOffset = new int[(int) last + 1];
    for (int i = 0; i < fields.length; i++) {
      slotsByOffset[(int) offsets[i]] = i + 1;
    }
  }

  /**
   * An object's layout; for a class, that of its static fields.
   *
   * @throws LinkageError if the type of a field cannot be loaded
   */
  public static FieldLayout of(Object owner) {
    return ofVisibleFields(owner).complete();
  }

  public static FieldLayout ofInstances(Class<?> type) {
    return INSTANCES.get(type).complete();
  }

  /** Like {@link #of}, but leaves out the fields of a class in which a type cannot be loaded. */
  public static FieldLayout ofVisibleFields(Object owner) {
    return owner instanceof Class<?> type ? STATICS.get(type) : INSTANCES.get(owner.getClass());
  }

  /**
   * The class that a probe is given for a static field. A class file too old to name a class as a
   * constant passes an empty array of it.
   */
  public static Class<?> namedClass(Object subject) {
    return subject instanceof Class<?> type ? type : subject.getClass().getComponentType();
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
    return RawMemory.RAW.getReference(owner, offset(slot));
  }

  /** A primitive: an integer's value, 0 or 1 for a boolean, the raw bits of any other. */
  public long bits(Object owner, int slot) {
    long offset = offset(slot);
    return switch (letters[isArray ? 0 : slot]) {
      case 'Z', 'B' -> RawMemory.RAW.getByte(owner, offset);
      case 'S' -> RawMemory.RAW.getShort(owner, offset);
      case 'C' -> RawMemory.RAW.getChar(owner, offset);
      case 'I', 'F' -> RawMemory.RAW.getInt(owner, offset);
      default -> RawMemory.RAW.getLong(owner, offset);
    };
  }

  /** The slot that starts at an offset of {@code Unsafe}'s. It may lie past an array's end. */
  public int slotAt(long offset) {
    if (isArray) {
      return (offset - offsets[0]) % scale == 0 ? elementContaining(offset) : NO_SLOT;
    }
    return offset >= 0 && offset < slotsByOffset.length ? slotsByOffset[(int) offset] - 1 : NO_SLOT;
  }

  /** The index of the array element that an offset points into. It may lie past the end. */
  public int elementContaining(long offset) {
    long index = (offset - offsets[0]) / scale;
    return offset >= offsets[0] && index < Integer.MAX_VALUE ? (int) index : NO_SLOT;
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
      case 'L' -> RawMemory.RAW.putReference(owner, offset, reference);
      case 'Z', 'B' -> RawMemory.RAW.putByte(owner, offset, (byte) bits);
      case 'S', 'C' -> RawMemory.RAW.putShort(owner, offset, (short) bits);
      case 'I', 'F' -> RawMemory.RAW.putInt(owner, offset, (int) bits);
      default -> RawMemory.RAW.putLong(owner, offset, bits);
    }
  }

  private FieldLayout complete() {
    if (missingType != null) {
      throw missingType;
    }
    return this;
  }

  private long offset(int slot) {
    return isArray ? offsets[0] + slot * scale : offsets[slot];
  }

  private static char letter(Class<?> type) {
    return type.isPrimitive() ? Type.getDescriptor(type).charAt(0) : 'L';
  }

  private List<Field> findFields(boolean isStatic) {
    List<Field> found = new ArrayList<>();
    if (!isStatic && type.getSuperclass() != null) {
      FieldLayout inherited = INSTANCES.get(type.getSuperclass());
      found.addAll(Arrays.asList(inherited.fields));
      missingType = inherited.missingType;
    }
    try {
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) == isStatic) {
          found.add(field);
        }
      }
    } catch (LinkageError e) {
      missingType = e;
    }
    return found;
  }

  private static ClassValue<FieldLayout> layouts(boolean isStatic) {
    return new ClassValue<>() {
      @Override
      protected FieldLayout computeValue(Class<?> type) {
        return new FieldLayout(type, isStatic);
      }
    };
  }
}
