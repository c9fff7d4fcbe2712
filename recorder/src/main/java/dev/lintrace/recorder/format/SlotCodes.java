package dev.lintrace.recorder.format;

/** The part of its owner that is accessed: an array's index, or a negative number. */
public final class SlotCodes {
  /** The object's monitor. */
  public static final int MONITOR = -1;

  /** The object as a whole: a lock, an atomic, a thread, or a collection that is not woven. */
  public static final int WHOLE = -2;

  private SlotCodes() {}

  public static int ofField(int field) {
    return WHOLE - field;
  }

  public static boolean isField(int slot) {
    return slot < WHOLE;
  }

  public static int field(int slot) {
    return WHOLE - slot;
  }
}
