package dev.lintrace.agent.accesses;

/** How an access names its location. */
public enum Target {
  /** A plain call, which has none. */
  NONE,
  FIELD,
  STATIC_FIELD,
  /** Of an array, or of an atomic array. */
  ELEMENT,
  VAR_HANDLE,
  UNSAFE,
  UPDATER,
  /** An atomic, or a thread. */
  OBJECT,
  /** A collection, which counts only if it is the JDK's and is not woven. */
  COLLECTION,
  /** A monitor that is being entered or left. */
  MONITOR,
  /** A monitor that the thread must hold, or the call throws. */
  HELD_MONITOR,
  /** A lock or a condition of {@code java.util.concurrent.locks}. */
  LOCK,
  /** The read lock of a {@code StampedLock}. */
  READ_LOCK,
  /** The lock of a {@code StampedLock} that a stamp stands for. */
  STAMP
}
