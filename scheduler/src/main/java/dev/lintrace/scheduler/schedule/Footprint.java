package dev.lintrace.scheduler.schedule;

import java.util.Arrays;

/**
 * The shared locations that a transition accesses, and whether a call begins or ends in it: a
 * buffer to fill, clear and fill again.
 *
 * <p>Transitions of two threads commute unless one writes a location that the other accesses, or
 * one begins a call and the other ends one. Locks, wait sets and permits are locations too, and to
 * change one is to write it. A location has the same number in every execution.
 */
public final class Footprint {
  private long[] locations = new long[4];
  private boolean[] written = new boolean[4];
  private int size;
  private boolean beginsCall;
  private boolean endsCall;

  public Footprint clear() {
    size = 0;
    beginsCall = false;
    endsCall = false;
    return this;
  }

  public Footprint read(long location) {
    return add(location, false);
  }

  /** A write, which stands for a read of the same location as well. */
  public Footprint write(long location) {
    return add(location, true);
  }

  public Footprint beginCall() {
    beginsCall = true;
    return this;
  }

  public Footprint endCall() {
    endsCall = true;
    return this;
  }

  public Footprint addAll(Footprint other) {
    for (int i = 0; i < other.size; i++) {
      add(other.locations[i], other.written[i]);
    }
    beginsCall |= other.beginsCall;
    endsCall |= other.endsCall;
    return this;
  }

  /** The number of accesses; a location may occur more than once. */
  public int size() {
    return size;
  }

  public long location(int index) {
    return locations[index];
  }

  public boolean writes(int index) {
    return written[index];
  }

  public boolean beginsCall() {
    return beginsCall;
  }

  public boolean endsCall() {
    return endsCall;
  }

  private Footprint add(long location, boolean write) {
    if (size == locations.length) {
      locations = Arrays.copyOf(locations, 2 * size);
      written = Arrays.copyOf(written, 2 * size);
    }
    locations[size] = location;
    written[size++] = write;
    return this;
  }
}
