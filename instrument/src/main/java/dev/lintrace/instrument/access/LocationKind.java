package dev.lintrace.instrument.access;

/**
 * How the operands of an access name its location. The <i>subject</i> is the first operand: the
 * receiver, the array or the monitor. A <i>target</i> and a <i>position</i> may follow it.
 */
public enum LocationKind {
  /** An ordinary call and a fence have no location. */
  NONE,
  FIELD,
  /** There is no operand; the class that the instruction names serves as the subject. */
  STATIC_FIELD,
  ELEMENT,
  WHOLE_ARRAY,
  /** An array and a length. */
  ARRAY_PREFIX,
  /** An array and two indexes. */
  ARRAY_RANGE,
  /** The operands of {@code System.arraycopy}. */
  ARRAY_PAIR,
  /** A variable handle with no coordinate. */
  STATIC_HANDLE,
  /** A variable handle, and the target that has the field. */
  FIELD_HANDLE,
  /** A variable handle, an array as the target, and an index. */
  ELEMENT_HANDLE,
  /** {@code Unsafe}, a target and an offset. */
  UNSAFE,
  /** A field updater and its target. */
  UPDATER,
  /** The one value of an atomic, such as an {@code AtomicInteger}. */
  ATOMIC,
  /** An atomic array and an index. */
  ATOMIC_ELEMENT,
  /** The subject as a whole, such as a {@code LongAdder} or a thread. */
  OBJECT,
  /** A collection as a whole. It counts only if its class is the JDK's and is not woven. */
  COLLECTION,
  /** A monitor that is being entered or left. */
  MONITOR,
  /** A monitor that the thread must hold, or else the call throws. */
  HELD_MONITOR,
  /** A lock or a condition of {@code java.util.concurrent.locks}. */
  EXPLICIT_LOCK,
  /** The read lock of a {@code StampedLock}. */
  STAMPED_READ_LOCK,
  /** A {@code StampedLock}, and as the position a stamp that stands for one of its two locks. */
  STAMP;

  public boolean isVarHandle() {
    return this == STATIC_HANDLE || this == FIELD_HANDLE || this == ELEMENT_HANDLE;
  }

  /** Whether the subject only points at the location: a handle, an updater or {@code Unsafe}. */
  public boolean isIndirect() {
    return isVarHandle() || this == UNSAFE || this == UPDATER;
  }

  public boolean isAtomic() {
    return this == ATOMIC || this == ATOMIC_ELEMENT;
  }

  /** Whether it covers several elements of an array. */
  public boolean isBulk() {
    return this == WHOLE_ARRAY || this == ARRAY_PREFIX || this == ARRAY_RANGE || this == ARRAY_PAIR;
  }

  public boolean hasTarget() {
    return isIndirect() && this != STATIC_HANDLE;
  }

  public boolean hasPosition() {
    return this == ELEMENT_HANDLE || this == UNSAFE || this == ATOMIC_ELEMENT || this == STAMP;
  }
}
