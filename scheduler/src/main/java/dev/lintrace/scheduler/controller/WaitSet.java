package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.SchedulableProgram;

/**
 * The threads that wait on a monitor. A notification is left for all who were waiting, and goes to
 * the first of them to run, so the choice of a waiter is a choice of a thread like any other. Each
 * takes the oldest that it can, so that every other notification still has a waiter to take it.
 */
final class WaitSet {
  /** For each notification, oldest first, the threads that may take it. */
  private final int[] eligible = new int[SchedulableProgram.MAX_THREADS];

  private int notifications;
  private int waiters;

  void join(int thread) {
    waiters |= 1 << thread;
  }

  void signal(boolean all) {
    int count = Integer.bitCount(waiters);
    int wanted = all ? count : Math.min(count, notifications + 1);
    while (notifications < wanted) {
      eligible[notifications++] = waiters;
    }
  }

  boolean hasNotificationFor(int thread) {
    return notifications > 0 && (eligible[notifications - 1] & (1 << thread)) != 0;
  }

  /** Whether the thread has taken a notification. */
  boolean leave(int thread) {
    int bit = 1 << thread;
    boolean took = false;
    int kept = 0;
    for (int i = 0; i < notifications; i++) {
      if (!took && (eligible[i] & bit) != 0) {
        took = true;
      } else {
        eligible[kept++] = eligible[i] & ~bit;
      }
    }
    notifications = kept;
    waiters &= ~bit;
    return took;
  }

  /** Zero if nobody waits. */
  long hash() {
    long hash = waiters;
    for (int i = 0; i < notifications; i++) {
      hash = IncrementalHash.of(hash, eligible[i]);
    }
    return hash;
  }
}
