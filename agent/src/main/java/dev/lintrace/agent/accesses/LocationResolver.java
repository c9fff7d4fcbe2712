package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.instrument.runtime.HandleTarget;
import dev.lintrace.instrument.runtime.LockInternals;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.write.Recording;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Turns the operands of an access into its location. Each method says whether there is one: an
 * access that is sure to throw has none. The thread must be muted.
 */
final class LocationResolver {
  private static final class CollectionClass extends WeakIdentityTable.Entry {
    final boolean isOpaque;

    CollectionClass(Class<?> type, boolean isOpaque) {
      super(type);
      this.isOpaque = isOpaque;
    }
  }

  private final WeakIdentityTable<CollectionClass> collections = new WeakIdentityTable<>(0);
  private final ObjectIds owners;
  private final WovenClasses weaving;
  final FieldSlots fieldSlots;

  /** Whether an access runs under a stripe, which must not be held across a class initializer. */
  private final boolean underStripes;

  LocationResolver(
      Recording recording, ObjectIds owners, WovenClasses weaving, boolean underStripes) {
    this.owners = owners;
    this.weaving = weaving;
    fieldSlots = new FieldSlots(recording);
    this.underStripes = underStripes;
  }

  boolean locate(
      AccessSite site,
      Object subject,
      @Nullable Object target,
      long position,
      AccessLocation into) {
    return switch (site.location) {
      case NONE, WHOLE_ARRAY, ARRAY_PREFIX, ARRAY_RANGE, ARRAY_PAIR -> false;
      case FIELD -> field(into.idOf(subject, owners), slot(site, subject.getClass()), into);
      case STATIC_FIELD -> field(0, slot(site, FieldLayout.namedClass(subject)), into);
      case ELEMENT, ATOMIC_ELEMENT -> element(subject, position, into);
      case STATIC_HANDLE, FIELD_HANDLE, ELEMENT_HANDLE, UPDATER ->
          throughHandle(subject, target, position, into);
      case UNSAFE -> target != null && atOffset(target, position, into);
      case ATOMIC, OBJECT -> part(subject, SlotCodes.WHOLE, into);
      case COLLECTION -> isOpaque(subject.getClass()) && part(subject, SlotCodes.WHOLE, into);
      case MONITOR -> part(subject, SlotCodes.MONITOR, into);
      case HELD_MONITOR -> Thread.holdsLock(subject) && part(subject, SlotCodes.MONITOR, into);
      case EXPLICIT_LOCK -> lock(subject, LockInternals.isReadLock(subject), site.kind, into);
      case STAMPED_READ_LOCK -> lock(subject, true, site.kind, into);
      case STAMP -> lock(subject, StampedLock.isReadLockStamp(position), site.kind, into);
    };
  }

  /** Those elements from one index to another that the array has. */
  boolean range(@Nullable Object array, int from, long to, AccessLocation into) {
    if (array == null || !array.getClass().isArray() || !element(array, from, into)) {
      return false;
    }
    into.count = (int) Math.max(0, Math.min(to, Array.getLength(array)) - from);
    return into.count > 0;
  }

  private int slot(AccessSite site, Class<?> type) {
    int slot = site.slot;
    if (slot == 0) {
      slot = fieldSlots.slotOf(type, Objects.requireNonNull(site.field));
      site.slot = slot;
    }
    return slot;
  }

  private static boolean field(long owner, int slot, AccessLocation into) {
    into.set(owner, slot, null);
    return true;
  }

  private boolean element(Object array, long index, AccessLocation into) {
    return index >= 0
        && (!array.getClass().isArray() || index < Array.getLength(array))
        && part(array, (int) index, into);
  }

  private boolean part(Object owner, int slot, AccessLocation into) {
    into.set(owners.of(owner).id, slot, owner.getClass());
    return true;
  }

  private boolean throughHandle(
      Object subject, @Nullable Object target, long index, AccessLocation into) {
    HandleTarget handle = HandleTarget.of(subject);
    Object owner = handle.owner(target);
    if (owner == null
        || handle.location == LocationKind.NONE
        || (underStripes && handle.mayInitializeClass())) {
      return false;
    }
    return handle.location == LocationKind.ELEMENT
        ? element(owner, index, into)
        : atOffset(owner, handle.offset, into);
  }

  private boolean atOffset(Object base, long offset, AccessLocation into) {
    int slot = fieldSlots.slotAt(base, offset);
    if (slot >= 0) {
      return element(base, slot, into);
    }
    return slot != FieldSlots.UNKNOWN
        && field(base instanceof Class ? 0 : owners.of(base).id, slot, into);
  }

  private boolean lock(Object lock, boolean shared, AccessKind kind, AccessLocation into) {
    Object synchronizer = LockInternals.synchronizerOf(lock);
    if (synchronizer == null
        || (kind != AccessKind.LOCK && !shared && LockInternals.isNotHeld(synchronizer))) {
      return false;
    }
    into.set(owners.of(synchronizer).id, SlotCodes.WHOLE, lock.getClass());
    into.shared = shared;
    return true;
  }

  /** Whether the class is, or extends, a complete collection of the JDK that is not woven. */
  private boolean isOpaque(Class<?> type) {
    CollectionClass known = collections.get(type);
    if (known == null) {
      Class<?> base = type;
      while (!LoadedClasses.isJdk(base.getModule())) {
        base = base.getSuperclass();
      }
      boolean isOpaque =
          (Collection.class.isAssignableFrom(base) || Map.class.isAssignableFrom(base))
              && !Modifier.isAbstract(base.getModifiers())
              && !weaving.probes(base);
      known = collections.add(type, new CollectionClass(type, isOpaque));
    }
    return known.isOpaque;
  }
}
