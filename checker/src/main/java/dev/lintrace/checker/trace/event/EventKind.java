package dev.lintrace.checker.trace.event;

/** What an event does to its location. */
public enum EventKind {
  READ,
  /** Also an atomic update, and a compare-and-set that succeeded. One that failed is a read. */
  WRITE,
  /** Of a lock that excludes all others. It conflicts as a write does, and so does its release. */
  ACQUIRE,
  RELEASE,
  /** Of a read lock. It conflicts as a read does, and so does its release. */
  ACQUIRE_SHARED,
  RELEASE_SHARED,
  /** Starts the thread whose number is the location's owner. */
  FORK,
  /** Has waited for the end of that thread. */
  JOIN,
  /**
   * Begins a call into unwoven code, which reads the location at some time before the thread's
   * matching {@link #END_READ}. It is ordered only against calls that do not overlap it.
   */
  BEGIN_READ,
  END_READ,
  BEGIN_WRITE,
  END_WRITE
}
