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
