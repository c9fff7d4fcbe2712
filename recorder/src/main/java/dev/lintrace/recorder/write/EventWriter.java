package dev.lintrace.recorder.write;

import static dev.lintrace.recorder.write.EventBuffer.zigzag;

import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.format.ValueTags;

/**
 * One thread's events: a begin method, then put methods for its values, then {@link #commit}.
 *
 * <p>Nothing is shared before the commit, and an event survives the death of the process after it.
 * To begin an event while another is open marks the open one as lost. Once the buffer has grown to
 * fit the thread's events, nothing is allocated.
 */
public final class EventWriter {
  private final Recording recording;
  private final StreamWriter stream;
  private final EventBuffer event = new EventBuffer();
  private boolean open;

  // Objects and timestamps are written as differences from those of the last committed event.
  private long lastObject;
  private long lastTimestamp;
  private long openObject;
  private long openTimestamp;

  // Accesses have differences of their own, so that a reader can skip them.
  private long lastAccessTimestamp;
  private long lastOwner;

  EventWriter(Recording recording, StreamWriter stream) {
    this.recording = recording;
    this.stream = stream;
  }

  /** A whole event: it needs no commit. */
  public void object(long object, int classId) {
    begin(FrameKinds.OBJECT, object).unsigned(classId);
    commit();
  }

  /** The arguments follow. */
  public void beginConstructed(long object, int constructor) {
    begin(FrameKinds.CONSTRUCTED, object).unsigned(constructor);
  }

  /** The arguments follow. It must be committed before the method's body runs. */
  public void beginCall(long object, long timestamp, int method, int site) {
    begin(FrameKinds.CALL, object, timestamp).unsigned(method, site);
  }

  /** The result follows, unless the method is void. */
  public void beginReturn(long object, long timestamp) {
    begin(FrameKinds.RETURN, object, timestamp);
  }

  /** A whole event: it needs no commit. */
  public void threw(long object, long timestamp, int exceptionClass) {
    begin(FrameKinds.THROW, object, timestamp).unsigned(exceptionClass);
    commit();
  }

  /** What the function was given follows, and then its result. */
  public void beginCallback(long object) {
    begin(FrameKinds.CALLBACK, object);
  }

  /** What the function was given follows. */
  public void beginFailedCallback(long object, int exceptionClass) {
    begin(FrameKinds.FAILED_CALLBACK, object).unsigned(exceptionClass);
  }

  /**
   * A whole event: it needs no commit. A thread's timestamps must rise.
   *
   * @param owner the object's or array's id; 0 for a static field
   * @param slot see {@link dev.lintrace.recorder.format.SlotCodes}
   */
  public void access(AccessCode kind, long timestamp, long owner, int slot, int place) {
    accessRange(kind, timestamp, owner, slot, 1, place);
  }

  /** As {@link #access}, of {@code count} elements of an array. With none, nothing is written. */
  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  public void accessRange(
      AccessCode kind, long timestamp, long owner, int slot, int count, int place) {
    if (count <= 0) {
      return;
    }
    dropOpenEvent();
    event.begin(
        FrameKinds.ACCESS + kind.ordinal(),
        timestamp - lastAccessTimestamp,
        zigzag(owner - lastOwner));
    event.unsigned(zigzag(slot), place);
    stream.publish(count == 1 ? event : event.unsigned(count));
    lastAccessTimestamp = timestamp;
    lastOwner = owner;
  }

  /** Says which owner stands for this thread in forks and joins. It needs no commit. */
  public void identify(long owner) {
    dropOpenEvent();
    stream.publish(event.begin(FrameKinds.IDENTITY).unsigned(owner));
  }

  /** Holds for this thread's events up to its next mark. It needs no commit. */
  public void markTests(int own, int origin, int[] running) {
    dropOpenEvent();
    stream.publish(event.begin(FrameKinds.TEST_MARK).unsigned(own).unsigned(origin).ids(running));
  }

  /** Makes the writer of this thread's epochs. A thread must have only one. */
  public EpochWriter newEpochWriter() {
    return new EpochWriter(stream);
  }

  /** This thread's number in the trace. */
  public int thread() {
    return stream.thread();
  }

  public void putNull() {
    event.unsigned(ValueTags.NULL);
  }

  public void putBoolean(boolean value) {
    event.unsigned(value ? ValueTags.TRUE : ValueTags.FALSE);
  }

  public void putByte(byte value) {
    event.unsigned(ValueTags.BYTE).signed(value);
  }

  public void putShort(short value) {
    event.unsigned(ValueTags.SHORT).signed(value);
  }

  public void putChar(char value) {
    event.unsigned(ValueTags.CHAR).unsigned(value);
  }

  public void putInt(int value) {
    event.unsigned(ValueTags.INT, zigzag(value));
  }

  public void putLong(long value) {
    event.unsigned(ValueTags.LONG, zigzag(value));
  }

  public void putFloat(float value) {
    // Reversed, the zeros at the end of a round number's mantissa take no room.
    int bits = Integer.reverse(Float.floatToRawIntBits(value));
    event.unsigned(ValueTags.FLOAT).unsigned(Integer.toUnsignedLong(bits));
  }

  public void putDouble(double value) {
    event.unsigned(ValueTags.DOUBLE).unsigned(Long.reverse(Double.doubleToRawLongBits(value)));
  }

  public void putString(String value) {
    event.unsigned(ValueTags.STRING).text(value);
  }

  public void putEnum(int constant) {
    event.unsigned(ValueTags.ENUM).unsigned(constant);
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  public void putOpaque(long id, int classId, IdEquality idEquality) {
    event.unsigned(ValueTags.OPAQUE + idEquality.ordinal(), id).unsigned(classId);
  }

  /** A collection: exactly {@code size} values follow. Snapshots may nest 64 deep. */
  public void putElements(int size, boolean ownOrder) {
    event.unsigned(ValueTags.ELEMENTS).unsigned(2L * size + (ownOrder ? 1 : 0));
  }

  /** A map: exactly {@code size} times a key and its value follow. */
  public void putEntries(int size, boolean ownOrder) {
    event.unsigned(ValueTags.ENTRIES).unsigned(2L * size + (ownOrder ? 1 : 0));
  }

  /** Publishes the event. It waits only when every ring is full. */
  public void commit() {
    if (open) {
      stream.publish(event);
      lastObject = openObject;
      lastTimestamp = openTimestamp;
      open = false;
    }
  }

  private void dropOpenEvent() {
    if (open) {
      recording.eventLost();
      open = false;
    }
  }

  private EventBuffer begin(int kind, long object) {
    open(object, lastTimestamp);
    return event.begin(kind).signed(object - lastObject);
  }

  private EventBuffer begin(int kind, long object, long timestamp) {
    open(object, timestamp);
    return event.begin(kind, zigzag(object - lastObject), zigzag(timestamp - lastTimestamp));
  }

  private void open(long object, long timestamp) {
    dropOpenEvent();
    open = true;
    openObject = object;
    openTimestamp = timestamp;
  }
}
