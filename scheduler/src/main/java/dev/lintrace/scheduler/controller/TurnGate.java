package dev.lintrace.scheduler.controller;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where one thread waits for its turn. It parks at once: on few cores spinning holds up the thread
 * that it waits for, and on busy ones a yield gives a whole time slice away.
 */
final class TurnGate {
  private volatile boolean isOpen;
  private volatile @Nullable Thread waiter;

  void open() {
    isOpen = true;
    LockSupport.unpark(waiter);
  }

  /** Passes, and shuts the gate again. */
  void pass() {
    waiter = Thread.currentThread();
    while (!isOpen) {
      LockSupport.park();
      Thread.interrupted();
    }
    isOpen = false;
  }

  /** Whether it is open within the time; it may give up early. */
  boolean opensWithin(long nanos) {
    waiter = Thread.currentThread();
    if (!isOpen) {
      LockSupport.parkNanos(nanos);
    }
    return isOpen;
  }
}
