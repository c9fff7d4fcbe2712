package dev.lintrace.recorder.write;

import java.util.concurrent.locks.LockSupport;

/** A thread's wait for the drainer. It leaves the thread's interrupt and park permit intact. */
final class Backoff {
  // Literals: an initializer that ran on a thread out of stack would break the class for good.
  private static final long FIRST_PAUSE_NANOS = 20_000;
  private static final long LONGEST_PAUSE_NANOS = 10_000_000;

  // A stall takes both time and pauses, so that a suspended process is not taken for one.
  private static final long STALL_NANOS = 15_000_000_000L;
  private static final int STALL_PAUSES = 1000;

  private Backoff() {}

  /** Returns once the drainer has freed some room, or the recording has stopped. */
  @SuppressWarnings("ThreadPriorityCheck") // An interrupted thread cannot park, so it yields.
  static void awaitDrainer(RecordingState state, long chunksSeen) {
    state.wakeDrainer();
    long start = System.nanoTime();
    long pause = FIRST_PAUSE_NANOS;
    try {
      for (int pauses = 0; state.isActive() && state.chunksDrained == chunksSeen; pauses++) {
        String failure = state.drainFailure;
        if (failure != null) {
          state.stop(failure);
        } else if (pauses > STALL_PAUSES && System.nanoTime() - start > STALL_NANOS) {
          // This thread may hold a lock that the drainer needs, such as a class's.
          state.stop("the disk took no events for 15 seconds");
        } else if (Thread.currentThread().isInterrupted()) {
          Thread.yield();
        } else {
          LockSupport.parkNanos(pause);
          pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
        }
      }
    } finally {
      // Parking may have used up a permit meant for the program. A spare one is always allowed.
      LockSupport.unpark(Thread.currentThread());
    }
  }
}
