package dev.lintrace.scheduler.controller;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The names of objects that were not seen being made. One that outlives an execution, such as a
 * constant, keeps the name that it got first, whichever thread meets it later.
 */
final class ExternalObjects {
  static final class Stranger extends WeakReference<Object> {
    final long name;

    /** Whether the objects within it have been shared. */
    boolean isWalked;

    private final int identityHash;

    private Stranger(Object object, long name) {
      super(object);
      this.name = name;
      identityHash = System.identityHashCode(object);
    }
  }

  private static final int LEAST_CAPACITY = 1 << 10;

  /** Open addressing, at most half full. */
  private @Nullable Stranger[] table = new Stranger[LEAST_CAPACITY];

  private int size;

  /** The object's entry, which has the proposed name if it is new. */
  Stranger meet(Object object, long proposedName) {
    int mask = table.length - 1;
    for (int i = System.identityHashCode(object) & mask; ; i = (i + 1) & mask) {
      Stranger known = table[i];
      if (known == null) {
        Stranger added = new Stranger(object, IncrementalHash.of(proposedName, contents(object)));
        table[i] = added;
        if (2 * ++size > table.length) {
          dropTheDead();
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

  private void dropTheDead() {
    @Nullable Stranger[] old = table;
    size = 0;
    for (Stranger stranger : old) {
      if (stranger != null && !stranger.refersTo(null)) {
        old[size++] = stranger;
      }
    }
    table = new Stranger[Math.max(LEAST_CAPACITY, 8 * Integer.highestOneBit(size))];
    int mask = table.length - 1;
    for (int from = 0; from < size; from++) {
      Stranger stranger = old[from];
      if (stranger != null) {
        int i = stranger.identityHash & mask;
        while (table[i] != null) {
          i = (i + 1) & mask;
        }
        table[i] = stranger;
      }
    }
  }
}
