package dev.lintrace.instrument.access;

/** How an access is ordered with the thread's other accesses, in {@code VarHandle}'s terms. */
public enum AccessMode {
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE
}
