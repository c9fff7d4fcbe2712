package dev.lintrace.checker.analysis.linearizability.search;

import java.util.Arrays;

/**
 * An immutable set of slots. A search makes one for each step, and nearly all fit one word, where a
 * {@code BitSet} would cost two native calls to clone until the JIT has caught up.
 */
final class SlotSet {
  private static final long[] NO_WORDS = {};

  static final SlotSet NONE = new SlotSet(0, NO_WORDS);

  private final long first;

  /** The words from slot 64 on. The last is not zero. */
  private final long[] rest;

  private SlotSet(long first, long[] rest) {
    this.first = first;
    this.rest = rest;
  }

  boolean has(int slot) {
    return ((slot < Long.SIZE ? first : word(slot / Long.SIZE - 1)) & (1L << slot)) != 0;
  }

  SlotSet flip(int slot) {
    if (slot < Long.SIZE) {
      return new SlotSet(first ^ (1L << slot), rest);
    }
    long[] words = Arrays.copyOf(rest, Math.max(rest.length, slot / Long.SIZE));
    words[slot / Long.SIZE - 1] ^= 1L << slot;
    int length = words.length;
    while (length > 0 && words[length - 1] == 0) {
      length--;
    }
    return new SlotSet(first, length == words.length ? words : Arrays.copyOf(words, length));
  }

  SlotSet union(SlotSet other) {
    long[] words = rest;
    if (other.rest.length > 0) {
      words = new long[Math.max(rest.length, other.rest.length)];
      for (int i = 0; i < words.length; i++) {
        words[i] = word(i) | other.word(i);
      }
    }
    return new SlotSet(first | other.first, words);
  }

  boolean isSubsetOf(SlotSet whole) {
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
    return other instanceof SlotSet bits && first == bits.first && Arrays.equals(rest, bits.rest);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(rest) + Long.hashCode(first);
  }
}
