package dev.lintrace.scheduler.controller;

import org.jspecify.annotations.Nullable;

/** What one execution knows of an object. Negative slots hold what no field of it shows. */
final class TrackedObject {
  /** One more than the number of the thread that holds the monitor. */
  static final int MONITOR = -1;

  /** A hash of the {@link WaitSet}; of a condition, its {@link ConditionQueue}. */
  static final int WAITERS = -2;

  /** A hash of all that code which is not woven has done to it; a lock's re-entries. */
  static final int HIDDEN = -3;

  /** Of a thread: its permit to park, and then its interrupt status. */
  static final int PERMIT = -4;

  static final int INTERRUPTED = -5;

  final Object object;

  /** Its place in the order in which this execution came to know objects. */
  final int serial;

  /** The only thread that can reach it; null once it is shared. */
  @Nullable ThreadContext confinedTo;

  /** Null if woven code made it in this execution. */
  @Nullable ExternalObject external;

  /** The same in every execution. Only a shared object has one. */
  long name;

  /** A hash of what can be learnt from it through final fields. */
  long finals;

  /** Zero until it is asked for, or until the object is shared. */
  int identityHash;

  /** How often the monitor's holder has entered it. */
  int entries;

  /** How many external objects in a row led a walk here. */
  int distance;

  /** The negative slots; null while all are zero. */
  long @Nullable [] extras;

  private @Nullable WaitSet waitSet;

  TrackedObject(Object object, int serial) {
    this.object = object;
    this.serial = serial;
  }

  long location(int slot) {
    return name + slot;
  }

  long extra(int slot) {
    return extras == null ? 0 : extras[~slot];
  }

  void setExtra(int slot, long value) {
    if (extras == null) {
      extras = new long[-INTERRUPTED];
    }
    extras[~slot] = value;
  }

  /** The number of the thread that holds the monitor, or -1. */
  int holder() {
    return (int) extra(MONITOR) - 1;
  }

  /**
   * Whether the object's monitor stands for a {@code ReentrantLock}. See {@link
   * ReentrantLockModel}.
   */
  static boolean isLock(Object object) {
    return object
        .getClass()
        .getName()
        .startsWith("java.util.concurrent.locks.ReentrantLock$Nonfair");
  }

  WaitSet waitSet() {
    if (waitSet == null) {
      waitSet = new WaitSet();
    }
    return waitSet;
  }
}
