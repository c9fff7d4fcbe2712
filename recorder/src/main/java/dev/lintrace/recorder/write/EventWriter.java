package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.Sameness;

/** One thread's events: a begin method, then put methods for its values, then commit. */
public final class EventWriter {
  EventWriter() {}

  /** A whole event: it needs no commit. */
  public void object(long object, int classId) { throw new UnsupportedOperationException(); }
  /** The arguments follow. */
  public void beginConstructed(long object, int constructor) { throw new UnsupportedOperationException(); }
  /** The arguments follow. */
  public void beginCall(long object, long ticket, int method, int site) { throw new UnsupportedOperationException(); }
  /** The result follows, unless the method is void. */
  public void beginReturn(long object, long ticket) { throw new UnsupportedOperationException(); }
  /** A whole event: it needs no commit. */
  public void threw(long object, long ticket, int exceptionClass) { throw new UnsupportedOperationException(); }
  /** What the function was given follows, and then its result. */
  public void beginCallback(long object) { throw new UnsupportedOperationException(); }
  /** What the function was given follows. */
  public void beginFailedCallback(long object, int exceptionClass) { throw new UnsupportedOperationException(); }
  public void putNull() { throw new UnsupportedOperationException(); }
  public void putBoolean(boolean value) { throw new UnsupportedOperationException(); }
  public void putByte(byte value) { throw new UnsupportedOperationException(); }
  public void putShort(short value) { throw new UnsupportedOperationException(); }
  public void putChar(char value) { throw new UnsupportedOperationException(); }
  public void putInt(int value) { throw new UnsupportedOperationException(); }
  public void putLong(long value) { throw new UnsupportedOperationException(); }
  public void putFloat(float value) { throw new UnsupportedOperationException(); }
  public void putDouble(double value) { throw new UnsupportedOperationException(); }
  public void putString(String value) { throw new UnsupportedOperationException(); }
  public void putEnum(int constant) { throw new UnsupportedOperationException(); }
  public void putOpaque(long id, int classId, Sameness sameness) { throw new UnsupportedOperationException(); }
  /** A collection: exactly {@code size} values follow. */
  public void putElements(int size, boolean ownOrder) { throw new UnsupportedOperationException(); }
  /** A map: exactly {@code size} times a key and its value follow. */
  public void putEntries(int size, boolean ownOrder) { throw new UnsupportedOperationException(); }
  public void commit() { throw new UnsupportedOperationException(); }
}
