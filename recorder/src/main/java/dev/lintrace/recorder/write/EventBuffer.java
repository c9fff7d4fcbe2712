package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.Frames;
import dev.lintrace.recorder.format.RingHead;
import java.util.Arrays;
import java.util.List;

/** An event while it is put together. No other thread sees it, so abandoning it costs nothing. */
final class EventBuffer {
  private static final int INITIAL_CAPACITY = 64;
  private static final int MAX_KEPT_CAPACITY = 16 << 10;
  private static final int MAX_VARINT_LENGTH = 10;

  private byte[] bytes = new byte[INITIAL_CAPACITY];
  private int length;

  EventBuffer begin(int kind) {
    if (bytes.length > MAX_KEPT_CAPACITY) {
      bytes = new byte[INITIAL_CAPACITY];
    }
    bytes[Frames.KIND_OFFSET] = (byte) kind;
    length = Frames.BODY_OFFSET;
    return this;
  }

  /** Has {@link RingHead#SLACK} bytes past the {@link #length}. */
  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  EventBuffer unsigned(long value) {
    makeRoom(MAX_VARINT_LENGTH);
    byte[] out = bytes;
    int end = length;
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out[end++] = (byte) (rest | 0x80);
    }
    out[end] = (byte) rest;
    length = end + 1;
    return this;
  }

  EventBuffer signed(long value) {
    return unsigned((value << 1) ^ (value >> 63));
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

  private void makeRoom(int count) {
    int needed = length + count + RingHead.SLACK;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(needed, 2 * bytes.length));
    }
  }
}
