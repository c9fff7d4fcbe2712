package dev.lintrace.agent.accesses;

import org.jspecify.annotations.Nullable;

/**
 * The steps that a thread has taken since its last timestamp, newest first.
 *
 * <p>Each epoch and each step is a new object. A reused buffer would reach the old generation, and
 * G1 puts a full fence after storing a reference in an old object. So the innermost running method,
 * which changes between accesses, is kept here too. A thread between epochs holds no buffer at all.
 */
final class EpochBuffer {
  static final int CAPACITY = 1024;

  /** The most reads in one round of a spin loop that is recognized. */
  private static final int LONGEST_ROUND = 8;

  @Nullable ValueFrame top;

  private @Nullable PendingAccess last;
  private int size;

  /** How many of the latest steps changed nothing. */
  private int reads;

  EpochBuffer(@Nullable ValueFrame top) {
    this.top = top;
  }

  boolean isFull() {
    return size >= CAPACITY;
  }

  void add(PendingAccess access) {
    access.previous = last;
    last = access;
    size++;
    reads = access.changesNothing() ? reads + 1 : 0;
    dropRepeatedRound(access);
  }

  /** Takes the steps out, oldest first. */
  PendingAccess[] drain() {
    PendingAccess[] all = new PendingAccess[size];
    for (PendingAccess step = last; step != null; step = step.previous) {
      all[--size] = step;
    }
    last = null;
    reads = 0;
    return all;
  }

  /** Two equal rounds are kept, so that each read is seen both before and after each other one. */
  private void dropRepeatedRound(PendingAccess newest) {
    PendingAccess earlier = newest.previous;
    for (int round = 1; earlier != null && round <= LONGEST_ROUND && 3 * round <= reads; round++) {
      if (repeat(newest, earlier, 2 * round)) {
        last = earlier;
        size -= round;
        reads -= round;
        return;
      }
      earlier = earlier.previous;
    }
  }

  private static boolean repeat(PendingAccess newest, PendingAccess earlier, int count) {
    PendingAccess one = newest;
    PendingAccess other = earlier;
    for (int i = 0; i < count; i++) {
      if (one == null || other == null || !one.repeats(other)) {
        return false;
      }
      one = one.previous;
      other = other.previous;
    }
    return true;
  }
}
