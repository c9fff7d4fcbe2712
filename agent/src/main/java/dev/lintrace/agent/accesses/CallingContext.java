package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.CallSite;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.recorder.write.Recording;
import org.jspecify.annotations.Nullable;

/**
 * A node of the calling context tree that all threads share: a site, and the calls that led there.
 * The trace calls it a place, and defines it at the first access at or below it. Recursion returns
 * to the place of its first round, and very deep calls share one context, so that the tree stays
 * small.
 */
final class CallingContext {
  private static final int MAX_DEPTH = 24;

  private record Child(int site, CallingContext place) {}

  private final @Nullable CallingContext caller;
  private final CallSite.@Nullable Place source;
  private final int site;
  private final int depth;

  /** Open addressing, at most half full. A reader that misses a child asks again under the lock. */
  private volatile @Nullable Child[] children = new Child[2];

  private int childCount;
  private volatile int id;

  /** The root: the context of an outermost method. */
  CallingContext() {
    this(null, null, 0);
  }

  private CallingContext(
      @Nullable CallingContext caller, CallSite.@Nullable Place source, int site) {
    this.caller = caller;
    this.source = source;
    this.site = site;
    depth = caller == null ? 0 : caller.depth + 1;
  }

  /** The place of a site in the method that was called from here. */
  CallingContext child(int number) {
    @Nullable Child[] table = children;
    Child known = table[indexOf(table, number)];
    return known != null && known.site == number ? known.place : add(number);
  }

  /** The context of a method that is called from here. */
  CallingContext asContext() {
    return depth >= MAX_DEPTH && caller != null ? caller : this;
  }

  /** Its id in the trace, where it is labelled with the type that was first accessed there. */
  int id(Recording recording, @Nullable Class<?> accessed) {
    if (id == 0 && caller != null && source != null) {
      String label = accessed == null ? "" : ClassHierarchy.simpleName(accessed);
      id = recording.definePlace(caller.id(recording, null), source.define(recording), label);
    }
    return id;
  }

  private synchronized CallingContext add(int number) {
    @Nullable Child[] table = children;
    Child known = table[indexOf(table, number)];
    if (known != null) {
      return known.place;
    }
    if (2 * (childCount + 1) > table.length) {
      table = new Child[2 * table.length];
      for (Child child : children) {
        if (child != null) {
          table[indexOf(table, child.site)] = child;
        }
      }
    }
    CallingContext place = create(number, AccessSite.REGISTRY.get(number));
    childCount++;
    table[indexOf(table, number)] = new Child(number, place);
    children = table;
    return place;
  }

  private CallingContext create(int number, AccessSite described) {
    for (CallingContext outer = this; outer != null; outer = outer.caller) {
      if (outer.site == number && !described.generated) {
        return outer;
      }
    }
    if (described.generated && described.location == LocationKind.NONE) {
      return this;
    }
    return described.generated && caller != null
        ? new CallingContext(caller, source, number)
        : new CallingContext(this, described.source, number);
  }

  private static int indexOf(@Nullable Child[] table, int site) {
    int mask = table.length - 1;
    for (int i = site & mask; ; i = (i + 1) & mask) {
      Child child = table[i];
      if (child == null || child.site == site) {
        return i;
      }
    }
  }
}
