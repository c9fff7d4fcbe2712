package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.FileErrors;
import dev.lintrace.recorder.format.RingChunk;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.format.TraceManifest;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Moves frames from the rings to the queue, and at last writes the end mark. It also starts the
 * queue, which is slow, while the program already runs and fills the rings.
 */
final class RingDrainer implements Runnable {
  private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final String OUT_OF_MEMORY = "the JVM ran out of memory";

  private final Path folder;
  private final TraceManifest manifest;
  private final RecordingState state;
  private final RingBuffer[] rings;
  private final QueueSink sink;
  private final RingChunk chunk;
  private long chunks;

  RingDrainer(
      Path folder, TraceManifest manifest, RecordingState state, RingPool pool, long limit) {
    this.folder = folder;
    this.manifest = manifest;
    this.state = state;
    rings = pool.rings;
    sink = new QueueSink(folder, manifest, limit);
    chunk = new RingChunk(manifest);
    // Links parkNanos now: linking takes memory that a failed drainer may not have.
    LockSupport.parkNanos(0);
  }

  @Override
  public void run() {
    boolean drainedAll = drainUntilStopped();
    while (state.isActive()) {
      LockSupport.parkNanos(IDLE_NANOS);
    }
    try {
      write(
          folder,
          manifest.endedBy(new TraceManifest.End(state.cutShort(), !drainedAll, sink.close())));
      if (drainedAll) {
        Files.delete(folder.resolve(TraceFiles.RINGS));
      }
    } catch (Throwable failure) {
      // Nothing is lost: without its end mark the trace reads like that of a killed JVM.
      return;
    }
  }

  /** In place and in one write, so that neither a full disk nor a kill can tear it. */
  static void write(Path folder, TraceManifest manifest) throws IOException {
    Path file = folder.resolve(TraceFiles.MANIFEST);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(manifest.toBytes());
    }
  }

  private boolean drainUntilStopped() {
    try {
      sink.open();
      for (long sweeps = 1; state.isActive(); sweeps++) {
        sweep();
        state.sweeps = sweeps;
        LockSupport.parkNanos(IDLE_NANOS);
      }
      sweep();
      return true;
    } catch (Throwable failure) {
      state.drainFailure = reason(failure);
      return false;
    }
  }

  /** A full heap may surface as another error, and then leave no memory to describe that. */
  private static String reason(Throwable failure) {
    try {
      return failure instanceof OutOfMemoryError ? OUT_OF_MEMORY : FileErrors.describe(failure);
    } catch (OutOfMemoryError noRoom) {
      return OUT_OF_MEMORY;
    }
  }

  /** Takes from every ring, however little, which bounds how far a stream gets out of order. */
  private void sweep() throws IOException {
    for (RingBuffer ring : rings) {
      if (ring.peek(chunk, chunks)) {
        sink.append(chunk);
        ring.free(chunk);
        state.chunksDrained = ++chunks;
      }
    }
  }
}
