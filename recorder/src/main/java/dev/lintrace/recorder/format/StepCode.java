package dev.lintrace.recorder.format;

/** What a thread did within an epoch. The order of the constants is part of the format. */
public enum StepCode {
  /** The value is the one read. So is a failed compare-and-exchange recorded. */
  READ(1),
  /** The value is the one written. */
  WRITE(1),
  /** An atomic update: the value read, then the one written. */
  UPDATE(2),
  /** A strong compare-and-set failed: it read something other than the value. */
  MISMATCH(1),
  /** It has a mode and no location: volatile is a full fence, release orders stores. */
  FENCE(0),
  /** A monitor or an exclusive lock was taken. A hold within another is recorded too. */
  LOCK(0),
  UNLOCK(0),
  LOCK_SHARED(0),
  UNLOCK_SHARED(0),
  /** All holds of the lock are given up, until the thread's next {@link #WAKE}. */
  WAIT(0),
  WAKE(0),
  /** The owner has just been allocated: all its fields or elements are zero. */
  FRESH(0),
  /** Code that is not woven accessed the location. It is also exposed if that can matter. */
  UNSEEN(0),
  /**
   * The owner, an array or an atomic, is reachable only through the field that the slot names, and
   * is exposed only if that is. Any other array or atomic is exposed.
   */
  KEPT(0);

  /** How many values it carries. */
  public final int values;

  StepCode(int values) {
    this.values = values;
  }
}
