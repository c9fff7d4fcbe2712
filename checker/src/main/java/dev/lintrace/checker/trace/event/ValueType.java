package dev.lintrace.checker.trace.event;

/** What the 64 bits of an event's value stand for. */
public enum ValueType {
  INTEGER,
  BOOLEAN,
  CHAR,
  FLOAT,
  DOUBLE,
  /** An object's number; 0 is null. */
  REFERENCE,
  /** The state of a lock; 0 is free. */
  LOCK;

  /** The value as the program would write it. */
  public String format(long value) {
    return switch (this) {
      case INTEGER -> Long.toString(value);
      case BOOLEAN -> Boolean.toString(value != 0);
      case CHAR -> value >= ' ' && value <= '~' ? "'" + (char) value + "'" : "(char) " + value;
      case FLOAT -> Float.toString(Float.intBitsToFloat((int) value));
      case DOUBLE -> Double.toString(Double.longBitsToDouble(value));
      case REFERENCE -> value == 0 ? "null" : "object " + value;
      case LOCK -> value == 0 ? "free" : "held";
    };
  }
}
