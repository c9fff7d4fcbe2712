package dev.lintrace.recorder.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A ring's head: in the low half, how many bytes it has taken, modulo 2^32; in the high half, a
 * running checksum of them. One store publishes both, so they agree whenever the process dies.
 */
public final class RingHead {
  /** How many bytes an array must have past a frame, which is handled in whole words. */
  public static final int SLACK = Long.BYTES;

  /** The longest frame that {@link #afterShort} takes. Most are no longer. */
  public static final int MAX_SHORT_LENGTH = 2 * Long.BYTES - 1;

  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private RingHead() {}

  /** Never zero, and different for each ring of each trace, so a blank or foreign ring shows. */
  public static long initial(long traceId, int ring) {
    return of(0, mix(ring, traceId) | 1);
  }

  public static int position(long head) {
    return (int) head;
  }

  /** The head that follows once a frame is added. */
  public static long after(long head, byte[] bytes, int from, int length) {
    int checksum = (int) (head >>> 32);
    int done = 0;
    for (; length - done >= Long.BYTES; done += Long.BYTES) {
      checksum = mix(checksum, word(bytes, from + done));
    }
    return finish(head, checksum, word(bytes, from + done), length);
  }

  /** As {@link #after}, with no loop, for a frame that lies within the two words. */
  public static long afterShort(long head, long first, long second, int length) {
    int checksum = (int) (head >>> 32);
    return length < Long.BYTES
        ? finish(head, checksum, first, length)
        : finish(head, mix(checksum, first), second, length);
  }

  public static long word(byte[] bytes, int offset) {
    return (long) WORDS.get(bytes, offset);
  }

  /** Mixes in the bytes that follow a frame's whole words. */
  private static long finish(long head, int checksum, long lastWord, int length) {
    long rest = lastWord & ((1L << (Byte.SIZE * (length & (Long.BYTES - 1)))) - 1);
    return of(position(head) + length, mix(checksum, rest));
  }

  private static long of(int position, int checksum) {
    return (long) checksum << 32 | Integer.toUnsignedLong(position);
  }

  private static int mix(int checksum, long word) {
    // The first product spreads the word, so that no change in it can cancel one in the checksum.
    long spread = word * MULTIPLIER;
    return (int) ((((spread ^ (spread >>> 32)) + checksum) * MULTIPLIER) >>> 32);
  }
}
