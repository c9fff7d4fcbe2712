package dev.lintrace.recorder.format;

/** An access mode, as {@code VarHandle} has them. The order is part of the format. */
public enum ModeCode {
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE
}
