package dev.lintrace.recorder.format;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * Walks a Chronicle Queue file without Chronicle, which needs JVM flags and loads the classes that
 * a file names. The file is a sequence of documents, each aligned to four bytes and led by a word
 * that holds its length and two flags.
 */
public final class QueueFile implements Closeable {
  private static final int UNFINISHED = 1 << 31;
  private static final int METADATA = 1 << 30;

  /**
   * Far more than a queue has. No checksum guards it as it is read, and a zip may hold any amount.
   */
  private static final int MAX_METADATA = 1 << 20;

  /**
   * Covers all that the chunks' own checksums do not.
   *
   * @param length where the last document ends
   * @param framingChecksum of the headers, the padding and Chronicle's metadata
   */
  public record Seal(long length, int framingChecksum) {
    public static final Seal EMPTY = new Seal(0, 0);
  }

  private final InputStream in;
  private final CRC32C framing = new CRC32C();
  private final byte[] scratch = new byte[4096];
  private long position;
  private long metadata;

  private QueueFile(InputStream in) {
    this.in = in;
  }

  /** A file that is not there reads as empty: the JVM may have died before it was made. */
  public static QueueFile open(Path file) throws IOException {
    return new QueueFile(
        Files.notExists(file)
            ? InputStream.nullInputStream()
            : new BufferedInputStream(Files.newInputStream(file), 512));
  }

  /** Fills the chunk with the next message, or returns false at the end. */
  public boolean read(RingChunk chunk) throws IOException {
    int length = nextMessage();
    if (length == 0) {
      return false;
    }
    if (length < RingChunk.FRAMES_OFFSET || length > chunk.bytes().length) {
      throw damage("a chunk has an impossible length");
    }
    if (in.readNBytes(chunk.bytes(), 0, length) < length) {
      throw damage("the file ends inside a chunk");
    }
    if (!chunk.accept(length)) {
      throw damage("a chunk's checksum is wrong");
    }
    position += length;
    readFraming(-length & 3);
    return true;
  }

  /** Goes on from the length of an earlier reading's seal. Later seals are then meaningless. */
  public void skipTo(long length) throws IOException {
    in.skipNBytes(length - position);
    position = length;
  }

  /** Passes over the messages that are left, without looking into them. */
  public void skipToEnd() throws IOException {
    for (int length = nextMessage(); length != 0; length = nextMessage()) {
      try {
        in.skipNBytes(length);
      } catch (EOFException e) {
        throw damage("the file ends inside a chunk");
      }
      position += length;
      readFraming(-length & 3);
    }
  }

  /** The seal of what has been passed so far. */
  public Seal seal() {
    return new Seal(position, (int) framing.getValue());
  }

  public DamageException damage(String cause) {
    return new DamageException("at byte " + position + ", " + cause);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Passes metadata and the next message's header, and returns its length; 0 at the end. */
  private int nextMessage() throws IOException {
    while (in.readNBytes(scratch, 0, Integer.BYTES) == Integer.BYTES) {
      int header = (int) RingHead.word(scratch, 0);
      if (header == 0 || (header & UNFINISHED) != 0) {
        break;
      }
      framing.update(scratch, 0, Integer.BYTES);
      position += Integer.BYTES;
      if ((header & METADATA) == 0) {
        return header;
      }
      int length = header & ~METADATA;
      metadata += Integer.BYTES + length;
      if (metadata > MAX_METADATA) {
        throw damage("the queue's metadata has an impossible length");
      }
      readFraming(length + (-length & 3));
    }
    return 0;
  }

  private void readFraming(int length) throws IOException {
    for (int left = length; left > 0; left -= scratch.length) {
      int wanted = Math.min(left, scratch.length);
      if (in.readNBytes(scratch, 0, wanted) < wanted) {
        throw damage("the file ends inside a document");
      }
      framing.update(scratch, 0, wanted);
      position += wanted;
    }
  }
}
