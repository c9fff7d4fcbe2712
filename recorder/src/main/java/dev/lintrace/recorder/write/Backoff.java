package dev.lintrace.recorder.write;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A thread's wait for the drainer. It leaves the thread's interrupt and park permit intact. */
final class Backoff {
  private static final long FIRST_PAUSE = TimeUnit.MICROSECONDS.toNanos(20);
  private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(10);

  // A stall takes both time and pauses, so that a suspended process is not taken for one.
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final int STALL_PAUSES = 1000;

  private Backoff() {}

  /** Returns once the drainer has freed some room, or the recording has stopped. */
  static void awaitDrainer(RecordingState state, long chunksSeen) {
    state.wakeDrainer();
    long start = System.nanoTime();
    long pause = FIRST_PAUSE;
    try {
      for (int pauses = 0; state.isActive() && state.chunksDrained() == chunksSeen; pauses++) {
        String failure = state.drainFailure();
        if (failure != null) {
          state.stop(failure);
        } else if (pauses > STALL_PAUSES && System.nanoTime() - start > STALL_NANOS) {
          // This thread may hold a lock that the drainer needs, such as a class's.
          state.stop("the disk took no events for 15 seconds");
        } else if (Thread.currentThread().isInterrupted()) {
          Thread.yield();
        } else {
          LockSupport.parkNanos(pause);
          pause = Math.min(2 * pause, LONGEST_PAUSE);
        }
      }
    } finally {
      // Parking may have used up a permit meant for the program. A spare one is always allowed.
      LockSupport.unpark(Thread.currentThread());
    }
  }
}
