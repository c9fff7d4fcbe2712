package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.WeakIdentityTable;

/**
 * The name of an object that was not seen being made. One that outlives an execution, such as a
 * constant, keeps the name that it got first, whichever thread meets it later.
 */
final class ExternalObject extends WeakIdentityTable.Entry {
  final long name;

  /** Whether the objects within it have been shared. Only the running thread uses it. */
  boolean isWalked;

  ExternalObject(Object object, long proposedName) {
    super(object);
    name = IncrementalHash.of(proposedName, contents(object));
  }

  /** With this in its name, a string or a number that differs in a replay is noticed. */
  private static int contents(Object object) {
    boolean isValue = object instanceof String || object instanceof Number;
    return isValue && object.getClass().getPackageName().equals("java.lang")
        ? object.hashCode()
        : 0;
  }
}
