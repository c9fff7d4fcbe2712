package dev.lintrace.scheduler.controller;

import org.jspecify.annotations.Nullable;

/** The objects that one execution knows. The JDK's maps are woven, and so slower. */
final class TrackedObjectTable {
  /** Open addressing, at most half full. */
  private @Nullable TrackedObject[] table = new TrackedObject[64];

  private @Nullable TrackedObject last;

  /** Also the serial number of the next object. */
  int size;

  @Nullable TrackedObject get(Object object) {
    TrackedObject found = last;
    if (found == null || found.object != object) {
      found = table[indexOf(object)];
      last = found;
    }
    return found;
  }

  TrackedObject add(Object object) {
    if (2 * size >= table.length) {
      @Nullable TrackedObject[] old = table;
      table = new TrackedObject[4 * old.length];
      for (TrackedObject known : old) {
        if (known != null) {
          table[indexOf(known.object)] = known;
        }
      }
    }
    TrackedObject added = new TrackedObject(object, size++);
    table[indexOf(object)] = added;
    last = added;
    return added;
  }

  private int indexOf(Object object) {
    int mask = table.length - 1;
    for (int i = System.identityHashCode(object) & mask; ; i = (i + 1) & mask) {
      TrackedObject known = table[i];
      if (known == null || known.object == object) {
        return i;
      }
    }
  }
}
