package dev.lintrace.instrument.runtime;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * What one of the JDK's variable handles or field updaters points at, read from its private fields.
 * Their public descriptions leave out updaters, and fail for an inherited field.
 *
 * @param base the class of a static field
 */
public record HandleTarget(Kind kind, long offset, @Nullable Object base) {
  public enum Kind {
    FIELD,
    STATIC_FIELD,
    ELEMENT,
    /** A view of bytes, an adapted handle, or an updater of the program's own. */
    OTHER
  }

  public static HandleTarget of(Object handle) throws IllegalAccessException {
    boolean isLazy = handle.getClass().getName().endsWith(".LazyInitializingVarHandle");
    Object direct = isLazy ? read(handle, "target") : handle;
    if (direct == null || direct.getClass().getClassLoader() != null) {
      return new HandleTarget(Kind.OTHER, 0, null);
    }
    if (read(direct, handle instanceof VarHandle ? "fieldOffset" : "offset") instanceof Long at) {
      Object base = read(direct, "base");
      return new HandleTarget(base == null ? Kind.FIELD : Kind.STATIC_FIELD, at, base);
    }
    boolean isArray = direct.getClass().getName().endsWith("s$Array");
    return new HandleTarget(isArray ? Kind.ELEMENT : Kind.OTHER, 0, null);
  }

  private static @Nullable Object read(Object object, String name) throws IllegalAccessException {
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          return field.get(object);
        }
      }
    }
    return null;
  }
}
