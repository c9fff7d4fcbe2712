package dev.lintrace.checker.trace.event;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Events in primitive columns; an event is its index. Thread, kind, mode, owner, slot and place are
 * as in {@link EventSink#access}. The values are 0 where the source has none.
 */
@SuppressWarnings("EnumOrdinal") // A serialized table is read by the version that wrote it.
public abstract class EventTable implements Serializable {
  private static final long serialVersionUID = 1;
  private static final EventKind[] KINDS = EventKind.values();
  private static final AccessMode[] MODES = AccessMode.values();
  private static final int FIRST_CAPACITY = 16;

  private int[] threads = new int[FIRST_CAPACITY];
  private byte[] kinds = new byte[FIRST_CAPACITY];
  private byte[] modes = new byte[FIRST_CAPACITY];
  private long[] owners = new long[FIRST_CAPACITY];
  private int[] slots = new int[FIRST_CAPACITY];
  private int[] places = new int[FIRST_CAPACITY];
  private long[] values = new long[FIRST_CAPACITY];
  private long[] written = new long[FIRST_CAPACITY];
  private int size;

  /** Returns the event's index. */
  final int append(
      int thread,
      EventKind kind,
      AccessMode mode,
      long owner,
      int slot,
      int place,
      long value,
      long stored) {
    if (size == kinds.length) {
      int capacity = Math.addExact(size, size / 2);
      threads = Arrays.copyOf(threads, capacity);
      kinds = Arrays.copyOf(kinds, capacity);
      modes = Arrays.copyOf(modes, capacity);
      owners = Arrays.copyOf(owners, capacity);
      slots = Arrays.copyOf(slots, capacity);
      places = Arrays.copyOf(places, capacity);
      values = Arrays.copyOf(values, capacity);
      written = Arrays.copyOf(written, capacity);
    }
    threads[size] = thread;
    kinds[size] = (byte) kind.ordinal();
    modes[size] = (byte) mode.ordinal();
    owners[size] = owner;
    slots[size] = slot;
    places[size] = place;
    values[size] = value;
    written[size] = stored;
    return size++;
  }

  public final int size() {
    return size;
  }

  public final int thread(int event) {
    return threads[event];
  }

  public final EventKind kind(int event) {
    return KINDS[kinds[event]];
  }

  public final AccessMode mode(int event) {
    return MODES[modes[event]];
  }

  public final long owner(int event) {
    return owners[event];
  }

  public final int slot(int event) {
    return slots[event];
  }

  public final int place(int event) {
    return places[event];
  }

  /** What a read or an update saw, a write wrote or a failed CAS did not see; or a timestamp. */
  public final long value(int event) {
    return values[event];
  }

  /** What a write or an update wrote. */
  public final long written(int event) {
    return written[event];
  }
}
