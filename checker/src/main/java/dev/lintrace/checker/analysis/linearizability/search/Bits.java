package dev.lintrace.checker.analysis.linearizability.search;

import java.util.Arrays;

/**
 * An immutable set of slots. A search makes one for each step, and nearly all fit one word, where a
 * {@code BitSet} would cost two native calls to clone until the JIT has caught up.
 */
final class Bits {
  private static final long[] NO_WORDS = {};

  static final Bits NONE = new Bits(0, NO_WORDS);

  private final long first;

  /** The words from slot 64 on. The last is not zero. */
  private final long[] rest;

  private Bits(long first, long[] rest) {
    this.first = first;
    this.rest = rest;
  }

  boolean has(int slot) {
    return ((slot < Long.SIZE ? first : word(slot / Long.SIZE - 1)) & (1L << slot)) != 0;
  }

  Bits flip(int slot) {
    if (slot < Long.SIZE) {
      return new Bits(first ^ (1L << slot), rest);
    }
    long[] words = Arrays.copyOf(rest, Math.max(rest.length, slot / Long.SIZE));
    words[slot / Long.SIZE - 1] ^= 1L << slot;
    int length = words.length;
    while (length > 0 && words[length - 1] == 0) {
      length--;
    }
    return new Bits(first, length == words.length ? words : Arrays.copyOf(words, length));
  }

  Bits union(Bits other) {
    long[] words = rest;
    if (other.rest.length > 0) {
      words = new long[Math.max(rest.length, other.rest.length)];
      for (int i = 0; i < words.length; i++) {
        words[i] = word(i) | other.word(i);
      }
    }
    return new Bits(first | other.first, words);
  }

  boolean isSubsetOf(Bits whole) {
    long outside = first & ~whole.first;
    for (int i = 0; i < rest.length && outside == 0; i++) {
      outside = rest[i] & ~whole.word(i);
    }
    return outside == 0;
  }

  private long word(int index) {
    return index < rest.length ? rest[index] : 0;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Bits bits && first == bits.first && Arrays.equals(rest, bits.rest);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(rest) + Long.hashCode(first);
  }
}
