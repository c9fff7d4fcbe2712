package dev.lintrace.recorder.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * What a trace is and how it ended. Its length is fixed, so the end mark can be written over the
 * first version on a full disk.
 *
 * @param traceId a random number that seeds every checksum, and so ties the files together
 * @param end null while the recording runs, and after a kill
 */
public record TraceManifest(long traceId, RingLayout rings, @Nullable End end) {
  public static final int VERSION = 1;
  public static final int LENGTH = 512;

  private static final byte[] MAGIC = "LINTRACE".getBytes(US_ASCII);
  private static final int CHECKSUM_OFFSET = LENGTH - Integer.BYTES;
  private static final int ENDED = 1;
  private static final int TAILS_IN_RINGS = 2;

  /**
   * The end mark.
   *
   * @param cutShort why the recording stopped before the program did; null if it did not
   * @param tailsInRings whether the rings hold events that the queue does not
   */
  public record End(@Nullable String cutShort, boolean tailsInRings, QueueFile.Seal queue) {}

  public TraceManifest endedBy(End mark) {
    return new TraceManifest(traceId, rings, mark);
  }

  public byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    out.put(MAGIC).putInt(VERSION).putLong(traceId).putInt(rings.count()).putInt(rings.capacity());
    if (end != null) {
      out.putInt(ENDED | (end.tailsInRings() ? TAILS_IN_RINGS : 0));
      out.putLong(end.queue().length()).putInt(end.queue().framingChecksum());
      byte[] reason = end.cutShort() == null ? new byte[0] : end.cutShort().getBytes(UTF_8);
      int length = Math.min(reason.length, CHECKSUM_OFFSET - out.position() - Integer.BYTES);
      out.putInt(end.cutShort() == null ? -1 : length).put(reason, 0, length);
    }
    return out.putInt(CHECKSUM_OFFSET, checksum(out.array())).array();
  }

  public static TraceManifest parse(byte[] bytes) throws DamageException {
    if (bytes.length == 0) {
      throw new DamageException("the manifest is empty, as when the disk was full from the start");
    }
    if (bytes.length < MAGIC.length + Integer.BYTES
        || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new DamageException("not the manifest of a Lintrace trace");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
    int version = in.getInt();
    if (version > VERSION) {
      throw new DamageException(
          "the trace has format version " + version + ", and this Lintrace reads up to " + VERSION);
    }
    if (bytes.length != LENGTH || in.getInt(CHECKSUM_OFFSET) != checksum(bytes)) {
      throw new DamageException("the manifest is damaged: its length or checksum is wrong");
    }
    long traceId = in.getLong();
    RingLayout rings = new RingLayout(in.getInt(), in.getInt());
    int flags = in.getInt();
    QueueFile.Seal queue = new QueueFile.Seal(in.getLong(), in.getInt());
    int reasonLength = in.getInt();
    if (version < 1 || !rings.isValid() || reasonLength > CHECKSUM_OFFSET - in.position()) {
      throw new DamageException("the manifest is damaged: a number is out of range");
    }
    String reason = reasonLength < 0 ? null : new String(bytes, in.position(), reasonLength, UTF_8);
    End end = new End(reason, (flags & TAILS_IN_RINGS) != 0, queue);
    return new TraceManifest(traceId, rings, (flags & ENDED) == 0 ? null : end);
  }

  private static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, CHECKSUM_OFFSET);
    return (int) crc.getValue();
  }
}
