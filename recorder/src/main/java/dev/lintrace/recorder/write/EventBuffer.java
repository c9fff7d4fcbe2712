package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.format.RingHead;
import java.util.Arrays;
import java.util.List;

/** An event while it is put together. No other thread sees it, so abandoning it costs nothing. */
final class EventBuffer {
  private static final int INITIAL_CAPACITY = 64;
  private static final int MAX_KEPT_CAPACITY = 16 << 10;
  private static final int MAX_VARINT_LENGTH = 10;

  private final byte[] initial = new byte[INITIAL_CAPACITY];
  private byte[] bytes = initial;
  private int length;

  EventBuffer begin(int kind) {
    bytes[FrameKinds.KIND_OFFSET] = (byte) kind;
    length = FrameKinds.BODY_OFFSET;
    return this;
  }

  /** Begins with two numbers, for which there is always room. */
  EventBuffer begin(int kind, long first, long second) {
    byte[] out = bytes;
    out[FrameKinds.KIND_OFFSET] = (byte) kind;
    length = put(out, FrameKinds.BODY_OFFSET, first, second);
    return this;
  }

  /** Drops the contents, and the room that a rare long event took. It allocates nothing. */
  void shrink() {
    if (bytes.length > MAX_KEPT_CAPACITY) {
      bytes = initial;
    }
  }

  /** Has {@link RingHead#SLACK} bytes past the {@link #length}. */
  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  /** Makes it a frame, which starts with its length. */
  EventBuffer seal() {
    bytes[0] = (byte) length;
    return this;
  }

  EventBuffer unsigned(long value) {
    makeRoom(MAX_VARINT_LENGTH);
    length = put(bytes, length, value);
    return this;
  }

  /** Two numbers at nearly the cost of one. */
  EventBuffer unsigned(long first, long second) {
    makeRoom(2 * MAX_VARINT_LENGTH);
    length = put(bytes, length, first, second);
    return this;
  }

  EventBuffer signed(long value) {
    return unsigned(zigzag(value));
  }

  /** The unsigned number that stands for a signed one. */
  static long zigzag(long value) {
    return (value << 1) ^ (value >> 63);
  }

  /** Char by char, because a charset would merge strings that differ in a lone surrogate. */
  EventBuffer text(String value) {
    unsigned(value.length());
    for (int i = 0; i < value.length(); i++) {
      unsigned(value.charAt(i));
    }
    return this;
  }

  EventBuffer texts(List<String> values) {
    for (String value : values) {
      text(value);
    }
    return this;
  }

  EventBuffer ids(int[] values) {
    for (int value : values) {
      unsigned(value);
    }
    return this;
  }

  EventBuffer raw(byte[] source, int from, int count) {
    makeRoom(count);
    System.arraycopy(source, from, bytes, length, count);
    length += count;
    return this;
  }

  /** Returns the offset after the numbers. */
  private static int put(byte[] out, int at, long first, long second) {
    if (((first | second) & ~0x7FL) != 0) {
      return put(out, put(out, at, first), second);
    }
    out[at] = (byte) first;
    out[at + 1] = (byte) second;
    return at + 2;
  }

  private static int put(byte[] out, int at, long value) {
    int end = at;
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out[end++] = (byte) (rest | 0x80);
    }
    out[end] = (byte) rest;
    return end + 1;
  }

  private void makeRoom(int count) {
    int needed = length + count + RingHead.SLACK;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(needed, 2 * bytes.length));
    }
  }
}
