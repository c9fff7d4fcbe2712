package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.FileErrors;
import dev.lintrace.recorder.format.QueueFile;
import dev.lintrace.recorder.format.RingChunk;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.format.TraceManifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads the trace of a JVM that is still writing, each chunk once. The visitor gets all that was
 * recorded before a flush, and perhaps some of each thread's later events.
 */
public final class TraceTail {
  private final Path file;
  private final RingChunk chunk;
  private final int rings;
  private final EventDecoder decoder;
  private final StreamSorter sorter;
  private long position;
  private long chunksRead;

  public TraceTail(Path folder, TraceVisitor visitor) throws TraceException {
    Path manifestFile = folder.resolve(TraceFiles.MANIFEST);
    TraceManifest manifest;
    try {
      manifest = TraceManifest.parse(Files.readAllBytes(manifestFile));
    } catch (IOException e) {
      throw new TraceException(manifestFile, FileErrors.describe(e));
    }
    file = folder.resolve(TraceFiles.QUEUE);
    chunk = new RingChunk(manifest);
    rings = manifest.rings().count();
    decoder = new EventDecoder(visitor);
    sorter = new StreamSorter(rings, decoder);
  }

  /** Reads on to the count of chunks that a flush of the recording gave. */
  public void readTo(long chunks) throws TraceException {
    try (QueueFile queue = QueueFile.open(file)) {
      queue.skipTo(position);
      for (; chunksRead < chunks; chunksRead++) {
        boolean found = queue.read(chunk) && chunk.sequence() == chunksRead;
        if (!found || chunk.ring() < 0 || chunk.ring() >= rings) {
          throw queue.damage("chunk " + chunksRead + " is missing");
        }
        sorter.accept(chunk.ring(), chunk.bytes(), RingChunk.FRAMES_OFFSET, chunk.length());
        position = queue.seal().length();
      }
    } catch (IOException e) {
      throw new TraceException(file, FileErrors.describe(e));
    }
  }

  /** It grows with each reading. */
  public TraceCatalog catalog() {
    return decoder.catalog();
  }

  /** Whether the writer said that it had dropped an event. */
  public boolean eventLost() {
    return decoder.eventLost();
  }
}
