package dev.lintrace.recorder.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What the program's threads and the drainer tell each other.
 *
 * <p>Every frame is checked against one flag just before it is published. An event that depends on
 * a refused one comes later, and so is refused too: stopping leaves a consistent cut.
 */
final class RecordingState {
  /** In place of a reason, so that stopping needs no memory. */
  private static final String WHOLE = "";

  // Literals: an initializer that ran on a thread out of stack would break the class for good.
  private static final long FIRST_PAUSE_NANOS = 20_000;
  private static final long LONGEST_PAUSE_NANOS = 10_000_000;

  // A stall takes both time and pauses, so that a suspended process is not taken for one.
  private static final long STALL_NANOS = 15_000_000_000L;
  private static final int STALL_PAUSES = 1000;

  private final Path out;
  private final AtomicReference<String> stop = new AtomicReference<>();
  private volatile boolean active = true;
  private volatile boolean isWarningOverdue;

  volatile @Nullable Thread drainer;

  /** Why the queue takes no more. The recording goes on until the rings are full as well. */
  volatile @Nullable String drainFailure;

  /** How often the drainer has been through all the rings. */
  volatile long sweeps;

  volatile long chunksDrained;

  RecordingState(Path out) {
    this.out = out;
  }

  boolean isActive() {
    return active;
  }

  /** The first call decides how the recording ended, and is told so. */
  boolean end(@Nullable String cutShort) {
    boolean first = stop.compareAndSet(null, cutShort == null ? WHOLE : cutShort);
    active = false;
    wakeDrainer();
    return first;
  }

  /** Ends the recording before the program, and says so on standard error. */
  void stop(String cutShort) {
    if (end(cutShort)) {
      warn(cutShort);
    }
  }

  /** Prints the line for which the heap had no room when the recording stopped, if there is one. */
  void warnIfOverdue() {
    if (isWarningOverdue) {
      warn(cutShort());
    }
  }

  @Nullable String cutShort() {
    String decided = stop.get();
    return WHOLE.equals(decided) ? null : decided;
  }

  void wakeDrainer() {
    LockSupport.unpark(drainer);
  }

  /**
   * Returns once the drainer has freed some room, or the recording has stopped. It leaves the
   * thread's interrupt status and park permit intact.
   */
  @SuppressWarnings("ThreadPriorityCheck") // An interrupted thread cannot park, so it yields.
  void awaitDrainer(long chunksSeen) {
    wakeDrainer();
    long start = System.nanoTime();
    long pause = FIRST_PAUSE_NANOS;
    try {
      for (int pauses = 0; isActive() && chunksDrained == chunksSeen; pauses++) {
        String failure = drainFailure;
        if (failure != null) {
          stop(failure);
        } else if (pauses > STALL_PAUSES && System.nanoTime() - start > STALL_NANOS) {
          // This thread may hold a lock that the drainer needs, such as a class's.
          stop("the disk took no events for 15 seconds");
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

  /** Not through {@code System.err}, which the program may have replaced, or be inside of. */
  private void warn(@Nullable String reason) {
    try {
      String line =
          "lintrace: recording to " + out + " stopped, and the program runs on: " + reason;
      String printable = line.replaceAll("\\p{Cntrl}", " ") + System.lineSeparator();
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8).print(printable);
      isWarningOverdue = false;
    } catch (OutOfMemoryError e) {
      isWarningOverdue = true;
    }
  }
}
