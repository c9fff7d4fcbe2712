package dev.lintrace.explorer.machine;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Where one thread waits for its turn. */
final class Gate {
  private static final int YIELDS = Integer.getInteger("yields", 50);
  private static final int SPINS = Integer.getInteger("spins", 0);

  private volatile boolean isOpen;
  private volatile @Nullable Thread sleeper;

  void open() {
    isOpen = true;
    Thread thread = sleeper;
    if (thread != null) {
      LockSupport.unpark(thread);
    }
  }

  /** Passes, and shuts the gate again. */
  void pass() {
    while (!pass(Long.MAX_VALUE)) {
      Thread.interrupted();
    }
  }

  /** Whether it has passed; it may give up early. */
  boolean pass(long nanos) {
    for (int i = 0; i < SPINS && !isOpen; i++) {
      Thread.onSpinWait();
    }
    for (int i = 0; i < YIELDS && !isOpen; i++) {
      Thread.yield();
    }
    if (!isOpen) {
      sleeper = Thread.currentThread();
      if (!isOpen) {
        if (nanos == Long.MAX_VALUE) {
          LockSupport.park();
        } else {
          LockSupport.parkNanos(nanos);
        }
      }
      sleeper = null;
    }
    if (!isOpen) {
      return false;
    }
    isOpen = false;
    return true;
  }
}
