package dev.lintrace.recorder.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** One message of the queue: the frames that one ring took since its last chunk. Reusable. */
public final class RingChunk {
  public static final int FRAMES_OFFSET = 24;

  private static final int SEQUENCE_OFFSET = 4;
  private static final int RING_OFFSET = 12;
  private static final int HEAD_OFFSET = 16;

  private final ByteBuffer buffer;
  private final CRC32C crc = new CRC32C();
  private final int seed;
  private int length;

  public RingChunk(TraceManifest manifest) {
    int capacity = FRAMES_OFFSET + manifest.rings().capacity();
    buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    seed = Long.hashCode(manifest.traceId());
  }

  public byte[] bytes() {
    return buffer.array();
  }

  public int length() {
    return length;
  }

  public long sequence() {
    return buffer.getLong(SEQUENCE_OFFSET);
  }

  public int ring() {
    return buffer.getInt(RING_OFFSET);
  }

  /** The ring's head after the last of these frames. */
  public long head() {
    return buffer.getLong(HEAD_OFFSET);
  }

  /** Puts the header before frames that are already in {@link #bytes}. */
  public void finish(long sequence, int ring, long head, int framesLength) {
    length = FRAMES_OFFSET + framesLength;
    buffer.putLong(SEQUENCE_OFFSET, sequence).putInt(RING_OFFSET, ring).putLong(HEAD_OFFSET, head);
    buffer.putInt(0, checksum());
  }

  /** Takes the first bytes of {@link #bytes} as a chunk, and says whether its checksum holds. */
  boolean accept(int byteCount) {
    length = byteCount;
    return buffer.getInt(0) == checksum();
  }

  private int checksum() {
    crc.reset();
    crc.update(bytes(), SEQUENCE_OFFSET, length - SEQUENCE_OFFSET);
    return (int) crc.getValue() ^ seed;
  }
}
