package dev.lintrace.checker.trace.event;

/** The ordering that an access or a fence asks for, as {@code VarHandle} names it. */
public enum AccessMode {
  /** The event has no mode, or its source does not record one. */
  NONE,
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE
}
