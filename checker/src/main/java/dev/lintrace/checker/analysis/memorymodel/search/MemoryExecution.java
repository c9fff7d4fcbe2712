package dev.lintrace.checker.analysis.memorymodel.search;

import java.util.Arrays;
import java.util.OptionalLong;

/**
 * What some threads read and wrote, each in its program order, with no order between them but that
 * of the ticks. Threads and locations are dense numbers from 0; an event is its index.
 */
public final class MemoryExecution {
  /** The location of a fence or a tick. */
  public static final int NOWHERE = -1;

  private static final OptionalLong UNKNOWN = OptionalLong.empty();

  private final Kind[] kinds;
  private final int[] threadOf;
  private final int[] locationOf;
  private final long[] values;
  private final long[] written;
  private final OptionalLong[] initials;
  private final OptionalLong[] lasts;
  private final int threads;

  private MemoryExecution(Builder built) {
    kinds = Arrays.copyOf(built.kinds, built.size);
    threadOf = Arrays.copyOf(built.threadOf, built.size);
    locationOf = Arrays.copyOf(built.locationOf, built.size);
    values = Arrays.copyOf(built.values, built.size);
    written = Arrays.copyOf(built.written, built.size);
    initials = Arrays.copyOf(built.initials, built.locations);
    lasts = Arrays.copyOf(built.lasts, built.locations);
    threads = built.threads;
  }

  public static Builder builder() {
    return new Builder();
  }

  public int size() {
    return kinds.length;
  }

  public int threads() {
    return threads;
  }

  public int locations() {
    return initials.length;
  }

  public Kind kind(int event) {
    return kinds[event];
  }

  public int thread(int event) {
    return threadOf[event];
  }

  public int location(int event) {
    return locationOf[event];
  }

  /** What a read or an update saw, a write wrote or a mismatch did not see; a tick's rank. */
  public long value(int event) {
    return values[event];
  }

  /** What a write or an update wrote. */
  public long written(int event) {
    return written[event];
  }

  /** Empty if the location starts with some one value that is not known. */
  public OptionalLong initial(int location) {
    return initials[location] == null ? UNKNOWN : initials[location];
  }

  /** What the location holds once every store has reached memory, if that is known. */
  public OptionalLong last(int location) {
    return lasts[location] == null ? UNKNOWN : lasts[location];
  }

  /** The things that a thread does. */
  public enum Kind {
    READ,
    /** A read of anything but a given value, as by a compare-and-set that failed. */
    MISMATCH,
    WRITE,
    /** An atomic read and write of memory. Waits for the buffer that its location uses. */
    UPDATE,
    /** Waits until all earlier stores of the thread have reached memory. */
    FENCE,
    /** Earlier stores of the thread reach memory before its later writes and updates do. */
    STORE_FENCE,
    /** A fence that comes after all ticks of a lower rank. */
    TICK;

    public boolean reads() {
      return this == READ || this == MISMATCH || this == UPDATE;
    }

    public boolean writes() {
      return this == WRITE || this == UPDATE;
    }
  }

  /** Each event is appended to its thread's program order, and its index is returned. */
  public static final class Builder {
    private Kind[] kinds = new Kind[16];
    private int[] threadOf = new int[16];
    private int[] locationOf = new int[16];
    private long[] values = new long[16];
    private long[] written = new long[16];
    private OptionalLong[] initials = new OptionalLong[4];
    private OptionalLong[] lasts = new OptionalLong[4];
    private int size;
    private int threads;
    private int locations;

    private Builder() {}

    public int read(int thread, int location, long value) {
      return add(Kind.READ, thread, location, value, 0);
    }

    public int mismatch(int thread, int location, long notSeen) {
      return add(Kind.MISMATCH, thread, location, notSeen, 0);
    }

    public int write(int thread, int location, long value) {
      return add(Kind.WRITE, thread, location, value, value);
    }

    public int update(int thread, int location, long seen, long stored) {
      return add(Kind.UPDATE, thread, location, seen, stored);
    }

    public int fence(int thread) {
      return add(Kind.FENCE, thread, NOWHERE, 0, 0);
    }

    public int storeFence(int thread) {
      return add(Kind.STORE_FENCE, thread, NOWHERE, 0, 0);
    }

    public int tick(int thread, long rank) {
      return add(Kind.TICK, thread, NOWHERE, rank, 0);
    }

    public Builder initial(int location, long value) {
      know(location);
      initials[location] = OptionalLong.of(value);
      return this;
    }

    public Builder last(int location, long value) {
      know(location);
      lasts[location] = OptionalLong.of(value);
      return this;
    }

    public int size() {
      return size;
    }

    public MemoryExecution build() {
      return new MemoryExecution(this);
    }

    int copy(MemoryExecution from, int event) {
      return add(
          from.kind(event),
          from.thread(event),
          from.location(event),
          from.value(event),
          from.written(event));
    }

    private int add(Kind kind, int thread, int location, long value, long stored) {
      if (size == kinds.length) {
        kinds = Arrays.copyOf(kinds, 2 * size);
        threadOf = Arrays.copyOf(threadOf, 2 * size);
        locationOf = Arrays.copyOf(locationOf, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
        written = Arrays.copyOf(written, 2 * size);
      }
      know(location);
      threads = Math.max(threads, thread + 1);
      kinds[size] = kind;
      threadOf[size] = thread;
      locationOf[size] = location;
      values[size] = value;
      written[size] = stored;
      return size++;
    }

    private void know(int location) {
      if (location >= initials.length) {
        initials = Arrays.copyOf(initials, 2 * location);
        lasts = Arrays.copyOf(lasts, 2 * location);
      }
      locations = Math.max(locations, location + 1);
    }
  }
}
