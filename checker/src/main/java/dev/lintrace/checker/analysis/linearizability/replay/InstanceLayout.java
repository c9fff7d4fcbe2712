package dev.lintrace.checker.analysis.linearizability.replay;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to read and copy the instances of a class.
 *
 * @param fields null if they cannot be read, or differ at random between equal objects
 * @param blank makes an instance without running a constructor; null if fields cannot be set
 */
record InstanceLayout(@Nullable List<Field> fields, @Nullable Constructor<?> blank) {
  /** Their shapes are random, though a skip list's behaviour is not. */
  private static final Set<String> RANDOMLY_SHAPED =
      Set.of("java.util.concurrent.ConcurrentSkipListMap", "java.util.IdentityHashMap");

  private static final ClassValue<InstanceLayout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected InstanceLayout computeValue(Class<?> type) {
          List<Field> fields = declaredFields(type);
          // It differs for each read-write lock, and only picks a slot in a table.
          fields.removeIf(field -> field.getName().equals("threadLocalHashCode"));
          if (RANDOMLY_SHAPED.contains(type.getName())
              || !fields.stream().allMatch(Field::trySetAccessible)) {
            return new InstanceLayout(null, null);
          }
          return new InstanceLayout(
              fields, type.isRecord() || type.isHidden() ? null : blankOf(type));
        }
      };

  static InstanceLayout of(Class<?> type) {
    return LAYOUTS.get(type);
  }

  static List<Field> declaredFields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      fields.addAll(List.of(owner.getDeclaredFields()));
    }
    fields.removeIf(field -> Modifier.isStatic(field.getModifiers()));
    return fields;
  }

  /** The JDK exports this factory for serialization libraries, but hides it from the compiler. */
  private static @Nullable Constructor<?> blankOf(Class<?> type) {
    try {
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      return (Constructor<?>)
          factory
              .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
              .invoke(
                  factory.getMethod("getReflectionFactory").invoke(null),
                  type,
                  Object.class.getConstructor());
    } catch (ReflectiveOperationException unavailable) {
      return null;
    }
  }
}
