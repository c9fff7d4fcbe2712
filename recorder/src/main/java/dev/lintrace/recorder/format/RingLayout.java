package dev.lintrace.recorder.format;

/**
 * Where things lie in the rings file: all the heads, and then each ring's bytes.
 *
 * @param capacity the bytes of one ring, a power of two
 */
public record RingLayout(int count, int capacity) {
  public static final int MAX_COUNT = 64;
  public static final int MIN_CAPACITY = 4 << 10;
  public static final int MAX_CAPACITY = 256 << 10;

  /** Two cache lines, since processors fetch them in pairs. */
  private static final int HEAD_SPACING = 128;

  public static final int HEADS_LENGTH = MAX_COUNT * HEAD_SPACING;

  public static int headOffset(int ring) {
    return ring * HEAD_SPACING;
  }

  public int dataOffset(int ring) {
    return HEADS_LENGTH + ring * capacity;
  }

  public int fileLength() {
    return dataOffset(count);
  }

  boolean isValid() {
    return count >= 1
        && count <= MAX_COUNT
        && capacity >= MIN_CAPACITY
        && capacity <= MAX_CAPACITY
        && Integer.bitCount(capacity) == 1;
  }
}
