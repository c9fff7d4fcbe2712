package dev.lintrace.checker.trace.event;

import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What some threads read and wrote, each in its program order, with no order between them but that
 * of the synchronization points. Threads and locations are dense numbers from 0, and a location
 * stands in the column of slots. A method that appends an event returns its index.
 */
public final class MemoryExecution extends EventTable {
  /** The location of a fence or a synchronization point. */
  public static final int NOWHERE = -1;

  private static final long serialVersionUID = 1;

  private @Nullable Long[] initials = new Long[4];
  private @Nullable Long[] lasts = new Long[4];
  private int threads;
  private int locations;

  public int threads() {
    return threads;
  }

  public int locations() {
    return locations;
  }

  public int location(int event) {
    return slot(event);
  }

  /** Empty if the location starts with some one value that is not known. */
  public OptionalLong initial(int location) {
    return optional(initials[location]);
  }

  public MemoryExecution initial(int location, long value) {
    include(location);
    initials[location] = value;
    return this;
  }

  /** What the location holds once every store has reached memory, if that is known. */
  public OptionalLong last(int location) {
    return optional(lasts[location]);
  }

  public MemoryExecution last(int location, long value) {
    include(location);
    lasts[location] = value;
    return this;
  }

  public int read(int thread, int location, long value) {
    return add(thread, EventKind.READ, location, value, 0);
  }

  public int write(int thread, int location, long value) {
    return add(thread, EventKind.WRITE, location, value, value);
  }

  public int update(int thread, int location, long seen, long stored) {
    return add(thread, EventKind.UPDATE, location, seen, stored);
  }

  public int fence(int thread) {
    return add(thread, EventKind.FENCE, NOWHERE, 0, 0);
  }

  public int syncPoint(int thread, long timestamp) {
    return add(thread, EventKind.SYNC_POINT, NOWHERE, timestamp, 0);
  }

  public int add(int thread, EventKind kind, int location, long value, long stored) {
    return add(thread, kind, AccessMode.NONE, location, 0, value, stored);
  }

  public int add(
      int thread,
      EventKind kind,
      AccessMode mode,
      int location,
      int place,
      long value,
      long stored) {
    include(location);
    threads = Math.max(threads, thread + 1);
    return append(thread, kind, mode, 0, location, place, value, stored);
  }

  private void include(int location) {
    if (location >= initials.length) {
      initials = Arrays.copyOf(initials, 2 * location);
      lasts = Arrays.copyOf(lasts, 2 * location);
    }
    locations = Math.max(locations, location + 1);
  }

  private static OptionalLong optional(@Nullable Long value) {
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }
}
