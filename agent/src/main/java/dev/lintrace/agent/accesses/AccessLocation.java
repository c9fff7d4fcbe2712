package dev.lintrace.agent.accesses;

import org.jspecify.annotations.Nullable;

/** Where an access goes. It is filled anew for each, and keeps no object of the program alive. */
final class AccessLocation {
  /** Zero for a static field. */
  long owner;

  int slot;
  int count;

  /** Whether it is a read lock. */
  boolean shared;

  /** What it is named after, unless it is a field. Cleared once it has been used. */
  @Nullable Class<?> type;

  /** Spares a look-up, since a method mostly stays with one object. */
  private ObjectIds.@Nullable Owner recent;

  long idOf(Object object, ObjectIds owners) {
    ObjectIds.Owner known = recent;
    if (known == null || !known.refersTo(object)) {
      known = owners.of(object);
      recent = known;
    }
    return known.id;
  }

  void set(long newOwner, int newSlot, @Nullable Class<?> newType) {
    owner = newOwner;
    slot = newSlot;
    type = newType;
    count = 1;
    shared = false;
  }

  int stripe() {
    return StripedLocks.indexOf(owner, slot);
  }
}
