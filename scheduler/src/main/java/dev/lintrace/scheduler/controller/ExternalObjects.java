package dev.lintrace.scheduler.controller;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The names of objects that were not seen being made. One that outlives an execution, such as a
 * constant, keeps the name that it got first, whichever thread meets it later.
 */
final class ExternalObjects {
  static final class Entry extends WeakReference<Object> {
    final long name;

    /** Whether the objects within it have been shared. */
    boolean isWalked;

    private final int identityHash;

    private Entry(Object object, long name) {
      super(object);
      this.name = name;
      identityHash = System.identityHashCode(object);
    }
  }

  private static final int MIN_CAPACITY = 1 << 10;

  /** Open addressing, at most half full. */
  private @Nullable Entry[] table = new Entry[MIN_CAPACITY];

  private int size;

  /** The object's entry, which has the proposed name if it is new. */
  Entry register(Object object, long proposedName) {
    int mask = table.length - 1;
    for (int i = System.identityHashCode(object) & mask; ; i = (i + 1) & mask) {
      Entry known = table[i];
      if (known == null) {
        Entry added = new Entry(object, IncrementalHash.of(proposedName, contents(object)));
        table[i] = added;
        if (2 * ++size > table.length) {
          dropCollected();
        }
        return added;
      } else if (known.refersTo(object)) {
        return known;
      }
    }
  }

  /** With this in its name, a string or a number that differs in a replay is noticed. */
  private static int contents(Object object) {
    boolean isValue = object instanceof String || object instanceof Number;
    return isValue && object.getClass().getPackageName().equals("java.lang")
        ? object.hashCode()
        : 0;
  }

  private void dropCollected() {
    @Nullable Entry[] old = table;
    size = 0;
    for (Entry external : old) {
      if (external != null && !external.refersTo(null)) {
        old[size++] = external;
      }
    }
    table = new Entry[Math.max(MIN_CAPACITY, 8 * Integer.highestOneBit(size))];
    int mask = table.length - 1;
    for (int from = 0; from < size; from++) {
      Entry external = old[from];
      if (external != null) {
        int i = external.identityHash & mask;
        while (table[i] != null) {
          i = (i + 1) & mask;
        }
        table[i] = external;
      }
    }
  }
}
