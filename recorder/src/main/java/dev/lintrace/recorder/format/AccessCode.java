package dev.lintrace.recorder.format;

/** What an access does. The order of the constants is part of the format. */
public enum AccessCode {
  READ,
  /** Also an atomic update, and a compare-and-set that succeeded. One that failed is a read. */
  WRITE,
  ACQUIRE,
  RELEASE,
  ACQUIRE_SHARED,
  RELEASE_SHARED,
  /** The owner is the thread that is started, by the id under which that thread identifies. */
  FORK,
  JOIN,
  /** A call into unwoven code begins, and reads the location at some time before its end. */
  BEGIN_READ,
  END_READ,
  BEGIN_WRITE,
  END_WRITE
}
