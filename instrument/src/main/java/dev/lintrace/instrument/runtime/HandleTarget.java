package dev.lintrace.instrument.runtime;

import dev.lintrace.instrument.access.LocationKind;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * What one of the JDK's variable handles or field updaters points at, read from its private fields.
 * Their public descriptions leave out updaters, and fail for an inherited field.
 */
public final class HandleTarget extends WeakIdentityTable.Entry {
  private static final WeakIdentityTable<HandleTarget> KNOWN = new WeakIdentityTable<>(0);

  /**
   * {@code FIELD}, {@code STATIC_FIELD} or {@code ELEMENT}; {@code NONE} for a view of bytes, an
   * adapted handle, or an updater of the program's own.
   */
  public final LocationKind location;

  /** A field's offset, as {@code Unsafe} takes it. */
  public final long offset;

  /** The class of a static field. It is weak, since that class often holds the handle. */
  private final WeakReference<@Nullable Object> base;

  /** Whether that class is known to be initialized. */
  private volatile boolean isReady;

  private HandleTarget(Object handle, LocationKind location, long offset, @Nullable Object base) {
    super(handle);
    this.location = location;
    this.offset = offset;
    this.base = new WeakReference<>(base);
    isReady = base == null;
  }

  public static HandleTarget of(Object handle) {
    HandleTarget known = KNOWN.get(handle);
    try {
      return known != null ? known : KNOWN.add(handle, examine(handle));
    } catch (IllegalAccessException e) {
      throw new LinkageError("the JDK's handles are not open", e);
    }
  }

  /** What has the field or the element, when the handle is applied to this target. */
  public @Nullable Object owner(@Nullable Object target) {
    return location == LocationKind.STATIC_FIELD ? base.get() : target;
  }

  /** Whether using the handle now could run a class initializer. */
  public boolean mayInitializeClass() {
    if (!isReady) {
      if (base.get() instanceof Class<?> type && RawMemory.RAW.shouldBeInitialized(type)) {
        return true;
      }
      isReady = true;
    }
    return false;
  }

  private static HandleTarget examine(Object handle) throws IllegalAccessException {
    boolean isLazy = handle.getClass().getName().endsWith(".LazyInitializingVarHandle");
    Object direct = isLazy ? read(handle, "target") : handle;
    if (direct == null || direct.getClass().getClassLoader() != null) {
      return new HandleTarget(handle, LocationKind.NONE, 0, null);
    }
    if (read(direct, handle instanceof VarHandle ? "fieldOffset" : "offset") instanceof Long at) {
      Object base = read(direct, "base");
      return new HandleTarget(
          handle, base == null ? LocationKind.FIELD : LocationKind.STATIC_FIELD, at, base);
    }
    boolean isArray = direct.getClass().getName().endsWith("s$Array");
    return new HandleTarget(handle, isArray ? LocationKind.ELEMENT : LocationKind.NONE, 0, null);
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
