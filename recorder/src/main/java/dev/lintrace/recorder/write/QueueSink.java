package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.QueueFile;
import dev.lintrace.recorder.format.RingChunk;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.format.TraceManifest;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.core.Jvm;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.rollcycles.SparseRollCycles;
import net.openhft.chronicle.wire.DocumentContext;
import org.jspecify.annotations.Nullable;

/** The Chronicle Queue of a trace, kept within the limit and the disk. Only the drainer uses it. */
final class QueueSink {
  /** Chronicle's locks and listing, which it makes anew when they are missing. */
  private static final String TABLE = TraceFiles.QUEUE_FOLDER + "/metadata.cq4t";

  private static final int TABLE_LENGTH = 128 << 10;

  /** More than the queue's header and its two index arrays, which is all the metadata it gets. */
  private static final int METADATA_LENGTH = 40 << 10;

  private static final int FRAMING_LENGTH = 8;
  private static final int CLAIM_STEP = 64 << 10;

  /** Each block costs a new mapping, but what is mapped ahead counts against a limit. */
  private static final int LARGE_BLOCK = 8 << 20;

  /** The program may need the disk too. */
  private static final long LEFT_FREE = 2 << 20;

  private final Path folder;
  private final Path file;
  private final long limit;
  private final int blockSize;
  private final long room;

  private @Nullable RandomAccessFile claims;
  private @Nullable ChronicleQueue queue;
  private @Nullable ExcerptAppender appender;
  private long used = METADATA_LENGTH;
  private long claimed;

  QueueSink(Path folder, TraceManifest manifest, long limit) {
    this.folder = folder;
    this.limit = limit;
    file = folder.resolve(TraceFiles.QUEUE);
    // A message must fit the overlap between blocks, which is a quarter of one.
    int leastBlock = Math.max(8 * manifest.rings().capacity(), 64 << 10);
    blockSize = limit == Recording.NO_LIMIT ? LARGE_BLOCK : leastBlock;
    long mappedAhead = (long) blockSize + Math.max(blockSize / 4, 64 << 10);
    room =
        limit - TraceManifest.LENGTH - manifest.rings().fileLength() - TABLE_LENGTH - mappedAhead;
  }

  void open() throws IOException {
    checkRoom();
    checkDisk(TABLE_LENGTH + METADATA_LENGTH);
    // On a full heap, Chronicle's own handlers fall back on standard error.
    Jvm.setExceptionHandlers(null, null, null, null);
    Path queueFolder = folder.resolve(TraceFiles.QUEUE_FOLDER);
    PrivateFiles.createFolder(queueFolder);
    // Chronicle would make it sparse, and readable by all.
    PrivateFiles.createFilled(folder.resolve(TABLE), TABLE_LENGTH);
    SingleChronicleQueue opened =
        ChronicleQueue.singleBuilder(queueFolder)
            .rollCycle(SparseRollCycles.LARGE_HOURLY_XSPARSE)
            .timeProvider(() -> 0)
            .blockSize(blockSize)
            .build();
    queue = opened;
    // This file must be of Chronicle's making: in one that it finds, it waits for a header.
    opened.storeForCycle(0, 0, true, null).close();
    PrivateFiles.restrict(file);
    claims = new RandomAccessFile(file.toFile(), "rw");
    claimed = written().length();
    claim(claims);
    appender = opened.createAppender();
  }

  void append(RingChunk chunk) throws IOException {
    if (appender == null || claims == null) {
      throw new IllegalStateException("the queue is not open");
    }
    used += chunk.length() + FRAMING_LENGTH;
    checkRoom();
    claim(claims);
    try (DocumentContext document = appender.writingDocument()) {
      try {
        write(chunk, Objects.requireNonNull(document.wire()).bytes(), claims);
      } catch (Throwable failure) {
        document.rollbackOnClose();
        throw failure;
      }
    }
  }

  /** Chronicle frames the chunk. To copy it through the mapping would fault on every page. */
  private static void write(RingChunk chunk, Bytes<?> body, RandomAccessFile out)
      throws IOException {
    out.seek(body.writePosition());
    out.write(chunk.bytes(), 0, chunk.length());
    body.writeSkip(chunk.length());
  }

  /** Closes whatever was opened, and cuts the file to what it holds. */
  QueueFile.Seal close() throws IOException {
    try (RandomAccessFile claimedFile = claims) {
      if (queue != null) {
        queue.close();
      }
      Files.deleteIfExists(folder.resolve(TABLE));
      QueueFile.Seal seal = written();
      if (claimedFile != null) {
        claimedFile.setLength(seal.length());
      }
      return seal;
    }
  }

  static String limitReached(long limit) {
    return "the trace reached its limit of " + limit + " bytes";
  }

  private QueueFile.Seal written() throws IOException {
    try (QueueFile written = QueueFile.open(file)) {
      written.skipToEnd();
      return written.seal();
    }
  }

  private void checkRoom() throws IOException {
    if (used + FRAMING_LENGTH > room) {
      throw new IOException(limitReached(limit));
    }
  }

  private void checkDisk(long needed) throws IOException {
    // Zero also stands for a file system that does not say; the fill then decides.
    long free = folder.toFile().getUsableSpace();
    if (free != 0 && free < needed + LEFT_FREE) {
      throw new IOException("the disk is full");
    }
  }

  private void claim(RandomAccessFile out) throws IOException {
    if (used > claimed) {
      long end = used + CLAIM_STEP;
      checkDisk(end - claimed);
      PrivateFiles.fill(out, claimed, end);
      claimed = end;
    }
  }
}
