package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.runtime.HandleTarget;
import dev.lintrace.instrument.runtime.RawMemory;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Remembers what each variable handle and field updater points at. */
final class HandleCache {
  static final class Handle extends WeakIdentityTable.Entry {
    final HandleTarget.Kind kind;
    final long offset;

    /** The class of a static field, which holds the handle as often as not. */
    final WeakReference<@Nullable Object> base;

    private Handle(Object handle, HandleTarget target) {
      super(handle);
      kind = target.kind();
      offset = target.offset();
      base = new WeakReference<>(target.base());
    }
  }

  private final WeakIdentityTable<Handle> handles = new WeakIdentityTable<>(0);
  private final boolean underStripes;

  HandleCache(boolean underStripes) {
    this.underStripes = underStripes;
  }

  /** Null while using the handle would initialize a class, which no stripe may be held across. */
  @Nullable Handle describe(Object handle) throws ReflectiveOperationException {
    Handle known = handles.get(handle);
    if (known != null) {
      return known;
    }
    Handle found = new Handle(handle, HandleTarget.of(handle));
    return underStripes
            && found.base.get() instanceof Class<?> type
            && RawMemory.RAW.shouldBeInitialized(type)
        ? null
        : handles.add(handle, found);
  }
}
