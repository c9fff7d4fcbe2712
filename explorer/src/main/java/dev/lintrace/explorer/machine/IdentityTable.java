package dev.lintrace.explorer.machine;

import org.jspecify.annotations.Nullable;

/** The objects that one execution knows. The JDK's maps are woven, and so slower. */
final class IdentityTable {
  /** Open addressing, at most half full. */
  private @Nullable Tracked[] table = new Tracked[64];

  private @Nullable Tracked last;
  private int size;

  int size() {
    return size;
  }

  @Nullable Tracked get(Object object) {
    Tracked found = last;
    if (found == null || found.object != object) {
      found = table[indexOf(object)];
      last = found;
    }
    return found;
  }

  Tracked add(Object object) {
    if (2 * size >= table.length) {
      @Nullable Tracked[] old = table;
      table = new Tracked[4 * old.length];
      for (Tracked known : old) {
        if (known != null) {
          table[indexOf(known.object)] = known;
        }
      }
    }
    Tracked added = new Tracked(object, size++);
    table[indexOf(object)] = added;
    last = added;
    return added;
  }

  private int indexOf(Object object) {
    int mask = table.length - 1;
    for (int i = System.identityHashCode(object) & mask; ; i = (i + 1) & mask) {
      Tracked known = table[i];
      if (known == null || known.object == object) {
        return i;
      }
    }
  }
}
