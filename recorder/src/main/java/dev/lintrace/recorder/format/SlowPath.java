package dev.lintrace.recorder.format;

/**
 * Why the recorder itself may have ordered two accesses of one call. That can hide a reordering,
 * but never invents one. The order of the constants is part of the format.
 */
public enum SlowPath {
  /** The buffer was full, so the call goes on in another epoch. */
  FULL_BUFFER,
  /** The recorder had to look something up or to allocate, as on the first use of a site. */
  LINKING,
  /** A traced call within the call, or a function that it called back, was recorded. */
  NESTED_CALL,
  /** A delay was drawn. */
  NOISE;

  /** Its bit among the marks of an epoch. */
  @SuppressWarnings("EnumOrdinal")
  public int bit() {
    return 1 << ordinal();
  }
}
