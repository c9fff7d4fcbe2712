package dev.lintrace.recorder.format;

/** What the 64 bits of a step's value stand for. The order is part of the format. */
public enum TypeCode {
  /** The step has no value. */
  NONE,
  BOOLEAN,
  BYTE,
  SHORT,
  CHAR,
  INT,
  LONG,
  /** The raw bits, as an {@code int}. */
  FLOAT,
  DOUBLE,
  /** An object's exact id, as owners have them; 0 is null. */
  REFERENCE
}
