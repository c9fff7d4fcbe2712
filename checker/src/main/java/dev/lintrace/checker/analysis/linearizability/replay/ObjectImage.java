package dev.lintrace.checker.analysis.linearizability.replay;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An immutable copy of all that an object reaches. Objects with equal images behave alike. */
final class ObjectImage {
  /** Points at another part of the same image. */
  record Link(int part) {}

  /** An object that is no part of the state, such as a sentinel or a proxy. */
  record Shared(Object object) {
    @Override
    @SuppressWarnings("ReferenceEquality") // Its own equals is the program's code.
    public boolean equals(@Nullable Object other) {
      return other instanceof Shared that && object == that.object;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(object);
    }
  }

  private static final Set<Class<?>> VALUES =
      Set.of(
          String.class,
          Integer.class,
          Long.class,
          Boolean.class,
          Character.class,
          Double.class,
          Float.class,
          Short.class,
          Byte.class);

  private static final int LEVELS_SHOWN = 3;
  private static final int CELLS_SHOWN = 8;

  private final Class<?>[] types;

  /** For each object its fields or elements, as values, links and shared objects. */
  private final Object[] parts;

  private final int hash;

  ObjectImage(List<Class<?>> types, List<Object> parts) {
    this.types = types.toArray(Class<?>[]::new);
    this.parts = parts.toArray();
    hash = Arrays.deepHashCode(this.parts);
  }

  static boolean isValue(Object object) {
    return VALUES.contains(object.getClass());
  }

  static Object copyOfArray(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    return copy;
  }

  boolean canBeCopied() {
    return Arrays.stream(types)
        .allMatch(type -> type.isArray() || InstanceLayout.of(type).blank() != null);
  }

  long cells() {
    return Arrays.stream(parts).mapToLong(part -> 2 + Array.getLength(part)).sum();
  }

  Object newCopy() throws ReflectiveOperationException {
    Object[] objects = new Object[parts.length];
    for (int i = 0; i < parts.length; i++) {
      if (!types[i].isArray()) {
        objects[i] = Objects.requireNonNull(InstanceLayout.of(types[i]).blank()).newInstance();
      } else if (parts[i] instanceof Object[] cells) {
        objects[i] = Array.newInstance(types[i].getComponentType(), cells.length);
      } else {
        objects[i] = copyOfArray(parts[i]);
      }
    }
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] instanceof Object[] cells) {
        List<Field> fields = types[i].isArray() ? null : InstanceLayout.of(types[i]).fields();
        for (int at = 0; at < cells.length; at++) {
          Object value = cells[at] instanceof Shared shared ? shared.object : cells[at];
          value = cells[at] instanceof Link link ? objects[link.part] : value;
          if (fields == null) {
            Array.set(objects[i], at, value);
          } else {
            fields.get(at).set(objects[i], value);
          }
        }
      }
    }
    return objects[0];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectImage that
        && hash == that.hash
        && Arrays.equals(types, that.types)
        && Arrays.deepEquals(parts, that.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /**
   * The fields and what they reach, as in {@code {size=1, items=[7]}}. Trailing nulls are left out.
   */
  @Override
  public String toString() {
    return show(0, LEVELS_SHOWN);
  }

  private String show(int part, int levels) {
    Class<?> type = types[part];
    int length = Array.getLength(parts[part]);
    if (part > 0 && length == 1 && type.getName().startsWith("java.util.concurrent.atomic.")) {
      return levels == 0 ? "..." : showCell(Array.get(parts[part], 0), levels - 1);
    }
    // The fields of the JDK's collections and locks would tell a reader nothing.
    if (levels == 0 || (part > 0 && !type.isArray() && type.getName().startsWith("java."))) {
      return "...";
    }
    List<Field> fields = type.isArray() ? null : InstanceLayout.of(type).fields();
    while (fields == null && length > 0 && Array.get(parts[part], length - 1) == null) {
      length--;
    }
    StringJoiner text =
        fields == null ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
    for (int at = 0; at < Math.min(length, CELLS_SHOWN); at++) {
      String name = fields == null ? "" : fields.get(at).getName() + "=";
      text.add(name + showCell(Array.get(parts[part], at), levels - 1));
    }
    return (length > CELLS_SHOWN ? text.add("...") : text).toString();
  }

  private String showCell(@Nullable Object cell, int levels) {
    if (cell instanceof Link link) {
      return show(link.part, levels);
    }
    return cell == null || isValue(cell) ? String.valueOf(cell) : "...";
  }
}
