package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.WeakIdentityTable;

/**
 * The names of objects that were not seen being made. One that outlives an execution, such as a
 * constant, keeps the name that it got first, whichever thread meets it later.
 */
final class ExternalObjects {
  static final class Entry extends WeakIdentityTable.Entry {
    final long name;

    /** Whether the objects within it have been shared. Only the running thread uses it. */
    boolean isWalked;

    private Entry(Object object, long name) {
      super(object);
      this.name = name;
    }
  }

  private final WeakIdentityTable<Entry> entries = new WeakIdentityTable<>(0);

  /** The object's entry, which has the proposed name if it is new. */
  Entry register(Object object, long proposedName) {
    Entry known = entries.get(object);
    return known != null
        ? known
        : entries.add(
            object, new Entry(object, IncrementalHash.of(proposedName, contents(object))));
  }

  /** With this in its name, a string or a number that differs in a replay is noticed. */
  private static int contents(Object object) {
    boolean isValue = object instanceof String || object instanceof Number;
    return isValue && object.getClass().getPackageName().equals("java.lang")
        ? object.hashCode()
        : 0;
  }
}
