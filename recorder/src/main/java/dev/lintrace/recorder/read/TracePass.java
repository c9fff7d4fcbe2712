package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.FileErrors;
import dev.lintrace.recorder.format.QueueFile;
import dev.lintrace.recorder.format.RingChunk;
import dev.lintrace.recorder.format.RingHead;
import dev.lintrace.recorder.format.RingLayout;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.format.TraceManifest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a trace: the queue's chunks, then the rings' undrained tails. No byte is decoded
 * before its checksum has held, and the first damage ends the pass.
 */
public final class TracePass {
  private static final String NO_END_MARK =
      "the JVM was killed or halted, ran out of memory, or is still running";
  private static final String EVENT_LOST =
      "an event could not be recorded, as when a thread is out of stack or memory";

  private final Path folder;
  private final TraceManifest manifest;
  private final RingLayout layout;
  private final EventDecoder decoder;
  private final StreamSorter sorter;

  /** For each ring, its head after the frames that have been read. */
  private final long[] heads;

  private final RingChunk chunk;
  private long chunksRead;
  private long position;

  public TracePass(Path folder, TraceVisitor visitor) throws TraceException {
    this.folder = folder;
    Path file = folder.resolve(TraceFiles.MANIFEST);
    try (InputStream in = Files.newInputStream(file)) {
      manifest = TraceManifest.parse(in.readNBytes(TraceManifest.LENGTH + 1));
    } catch (IOException e) {
      throw new TraceException(file, FileErrors.describe(e));
    }
    chunk = new RingChunk(manifest);
    layout = manifest.rings();
    decoder = new EventDecoder(visitor);
    sorter = new StreamSorter(layout.count(), decoder);
    heads = new long[layout.count()];
    Arrays.setAll(heads, ring -> RingHead.initial(manifest.traceId(), ring));
  }

  TraceSummary run() {
    String damage = readEvents();
    TraceManifest.End end = manifest.end();
    String cutShort = end == null ? NO_END_MARK : end.cutShort();
    if (damage != null) {
      cutShort = "the trace is damaged: " + damage;
    } else if (cutShort == null && decoder.eventLost) {
      cutShort = EVENT_LOST;
    }
    boolean nothingLost = damage == null && !decoder.eventLost;
    return new TraceSummary(
        TraceManifest.VERSION, decoder.catalog, cutShort, nothingLost, damage, decoder.waits);
  }

  /**
   * Reads on in the trace of a JVM that is still writing, to the count of chunks that a flush of
   * its recording gave. The visitor gets all that was recorded before that flush, and perhaps some
   * of each thread's later events.
   */
  public void readTo(long chunks) throws TraceException {
    Path file = folder.resolve(TraceFiles.QUEUE);
    try (QueueFile queue = QueueFile.open(file)) {
      queue.skipTo(position);
      while (chunksRead < chunks) {
        if (!readChunk(queue)) {
          throw queue.damage("chunk " + chunksRead + " is missing");
        }
        position = queue.seal().length();
      }
    } catch (IOException e) {
      throw new TraceException(file, FileErrors.describe(e));
    }
  }

  /** It grows with each reading. */
  public TraceCatalog catalog() {
    return decoder.catalog;
  }

  /** Whether the writer said that it had dropped an event. */
  public boolean eventLost() {
    return decoder.eventLost;
  }

  /** Returns the damage that ended the pass, if any did. */
  private @Nullable String readEvents() {
    TraceManifest.End end = manifest.end();
    Path file = folder.resolve(TraceFiles.QUEUE);
    try {
      readQueue(file);
      if (end == null || end.tailsInRings()) {
        file = folder.resolve(TraceFiles.RINGS);
        readTails(file);
      }
      if (sorter.hasGaps()) {
        throw new DamageException("some of a thread's events are missing");
      }
      return null;
    } catch (IOException e) {
      return TraceException.line(file, FileErrors.describe(e));
    }
  }

  private void readQueue(Path file) throws IOException {
    try (QueueFile queue = QueueFile.open(file)) {
      while (readChunk(queue)) {
        // Each chunk goes to the visitor.
      }
      TraceManifest.End end = manifest.end();
      if (end == null || end.queue().equals(queue.seal())) {
        return;
      } else if (Files.notExists(file)) {
        throw new DamageException("the file is missing");
      } else if (queue.seal().length() < end.queue().length()) {
        throw queue.damage("the queue ends, but it had " + end.queue().length() + " bytes");
      }
      throw new DamageException("the queue's framing differs from what the end mark says");
    }
  }

  /** False at the end of the queue. */
  private boolean readChunk(QueueFile queue) throws IOException {
    if (!queue.read(chunk)) {
      return false;
    }
    int ring = chunk.ring();
    if (chunk.sequence() != chunksRead || ring < 0 || ring >= heads.length) {
      throw queue.damage("chunk " + chunksRead + " is missing");
    }
    sorter.accept(ring, chunk.bytes(), RingChunk.FRAMES_OFFSET, chunk.length());
    heads[ring] = chunk.head();
    chunksRead++;
    return true;
  }

  private void readTails(Path file) throws IOException {
    byte[] rings = read(file, layout.fileLength());
    // Only heads that do not change while they are read describe one instant.
    byte[] headsAgain = read(file, RingLayout.HEADS_LENGTH);
    if (!Arrays.equals(rings, 0, headsAgain.length, headsAgain, 0, headsAgain.length)) {
      throw new DamageException("the file is still being written");
    }
    for (int ring = 0; ring < heads.length; ring++) {
      readTail(rings, ring);
    }
  }

  private void readTail(byte[] rings, int ring) throws DamageException {
    long published = RingHead.word(rings, RingLayout.headOffset(ring));
    int start = RingHead.position(heads[ring]);
    int length = RingHead.position(published) - start;
    if (length < 0 || length > layout.capacity()) {
      throw new DamageException("ring " + ring + " does not go on where the queue ends");
    }
    byte[] tail = new byte[length + RingHead.SLACK];
    for (int i = 0; i < length; i++) {
      tail[i] = rings[layout.dataOffset(ring) + ((start + i) & (layout.capacity() - 1))];
    }
    long head = heads[ring];
    for (int at = 0; at < length; ) {
      int end = StreamSorter.frameEnd(tail, at, length);
      head = RingHead.after(head, tail, at, end - at);
      at = end;
    }
    if (head != published) {
      throw new DamageException("the checksum of ring " + ring + " is wrong");
    }
    sorter.accept(ring, tail, 0, length);
  }

  private static byte[] read(Path file, int length) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = new byte[length];
      int found = in.readNBytes(bytes, 0, length);
      if (found < length) {
        throw new DamageException("the file has " + found + " of its " + length + " bytes");
      }
      return bytes;
    }
  }
}
