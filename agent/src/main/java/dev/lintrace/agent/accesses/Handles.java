package dev.lintrace.agent.accesses;

import dev.lintrace.agent.identity.WeakIdentityTable;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * What the JDK's variable handles and field updaters point at, read from their private fields.
 * Their public descriptions leave out updaters, and fail for an inherited field.
 */
final class Handles {
  enum Kind {
    FIELD,
    STATIC_FIELD,
    ELEMENT,
    /** A view of bytes, an adapted handle, or an updater of the program's own. */
    OTHER
  }

  static final class Handle extends WeakIdentityTable.Entry {
    final Kind kind;
    final long offset;

    /** The class of a static field, which holds the handle as often as not. */
    final WeakReference<@Nullable Object> base;

    private Handle(Object handle, Kind kind, long offset, @Nullable Object base) {
      super(handle);
      this.kind = kind;
      this.offset = offset;
      this.base = new WeakReference<>(base);
    }
  }

  private final WeakIdentityTable<Handle> handles = new WeakIdentityTable<>(0);
  private final Layouts layouts;
  private final boolean underStripes;

  Handles(Layouts layouts, boolean underStripes) {
    this.underStripes = underStripes;
    this.layouts = layouts;
  }

  /** Null while using the handle would initialize a class, which no stripe may be held across. */
  @Nullable Handle describe(Object handle) throws ReflectiveOperationException {
    Handle known = handles.get(handle);
    if (known != null) {
      return known;
    }
    Handle found = examine(handle);
    return underStripes && found.base.get() instanceof Class<?> type && !layouts.isInitialized(type)
        ? null
        : handles.add(handle, found);
  }

  private static Handle examine(Object handle) throws IllegalAccessException {
    boolean isLazy = handle.getClass().getName().endsWith(".LazyInitializingVarHandle");
    Object direct = isLazy ? read(handle, "target") : handle;
    if (direct == null || direct.getClass().getClassLoader() != null) {
      return new Handle(handle, Kind.OTHER, 0, null);
    }
    if (read(direct, handle instanceof VarHandle ? "fieldOffset" : "offset") instanceof Long at) {
      Object base = read(direct, "base");
      return new Handle(handle, base == null ? Kind.FIELD : Kind.STATIC_FIELD, at, base);
    }
    boolean isArray = direct.getClass().getName().endsWith("s$Array");
    return new Handle(handle, isArray ? Kind.ELEMENT : Kind.OTHER, 0, null);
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
