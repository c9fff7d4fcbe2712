package dev.lintrace.checker.trace.event;

/**
 * What an event does. Reports and baseline signatures hold these names in lower case, so they must
 * not change.
 */
public enum EventKind {
  READ(true, false),
  WRITE(false, true),
  /** An atomic read-modify-write. A source that cannot tell it from a write gives a write. */
  UPDATE(true, true),
  /** A read of anything but the event's value, as by a compare-and-set that failed. */
  FAILED_CAS(true, false),
  /** Waits until all earlier stores of the thread have reached memory. */
  FENCE(false, false),
  /** Earlier stores of the thread reach memory before its later writes and updates do. */
  STORE_FENCE(false, false),
  /** A fence that comes after all such fences with a lower value, which is their timestamp. */
  SYNC_POINT(false, false),
  /** Takes an exclusive lock. It conflicts as a write does, and so does its release. */
  ACQUIRE(false, true),
  RELEASE(false, true),
  /** Takes a read lock. It conflicts as a read does, and so does its release. */
  ACQUIRE_SHARED(true, false),
  RELEASE_SHARED(true, false),
  /** Starts the thread whose number is the event's owner. */
  FORK(false, false),
  /** Has waited for the end of that thread. */
  JOIN(false, false),
  /**
   * Opens an interval: a call into unwoven code, which reads the location at some time before the
   * thread's matching {@link #END_READ}. It is ordered only against calls that do not overlap it.
   */
  BEGIN_READ(true, false),
  END_READ(true, false),
  BEGIN_WRITE(false, true),
  END_WRITE(false, true),
  /** A traced call begins, or a fenced epoch of one. */
  BEGIN(false, false),
  END(false, false);

  private final boolean reads;
  private final boolean writes;

  EventKind(boolean reads, boolean writes) {
    this.reads = reads;
    this.writes = writes;
  }

  public boolean reads() {
    return reads;
  }

  /** Whether it writes its location, or conflicts as if it did. */
  public boolean writes() {
    return writes;
  }

  public boolean hasLocation() {
    return reads || writes;
  }

  public boolean isLock() {
    return this == ACQUIRE || this == RELEASE || this == ACQUIRE_SHARED || this == RELEASE_SHARED;
  }

  /** Whether its owner is another thread. */
  public boolean isOnThread() {
    return this == FORK || this == JOIN;
  }

  /** If so, no conflict orders it before a later access. */
  public boolean opensInterval() {
    return this == BEGIN_READ || this == BEGIN_WRITE;
  }

  /** If so, no conflict orders it after an earlier access. */
  public boolean closesInterval() {
    return this == END_READ || this == END_WRITE;
  }

  /** Whether a conflict orders it before a later event on the same location. */
  public boolean orders(EventKind later) {
    return hasLocation()
        && later.hasLocation()
        && (writes || later.writes)
        && !opensInterval()
        && !later.closesInterval();
  }
}
