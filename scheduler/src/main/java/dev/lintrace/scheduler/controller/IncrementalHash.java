package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.StateHash;

/** A 128-bit hash of a sequence ({@link #fold}), or of a set of pairs ({@link #add}). */
final class IncrementalHash {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final long ROOT_OF_TWO = 0x6A09E667F3BCC909L;

  long high;
  long low;

  /** Every bit of the result depends on every bit of both, and on their order. */
  static long of(long first, long second) {
    return mix(mix(first + GOLDEN_RATIO) ^ second);
  }

  StateHash value() {
    return new StateHash(high, low);
  }

  void set(long newHigh, long newLow) {
    high = newHigh;
    low = newLow;
  }

  void fold(long value) {
    high = mix((high + GOLDEN_RATIO) ^ value);
    low = mixOtherwise(low + ROOT_OF_TWO + value);
  }

  void fold(IncrementalHash other) {
    fold(other.high);
    fold(other.low);
  }

  /** A pair whose value is zero counts as absent, so an empty array costs nothing. */
  void add(long key, long value) {
    if (value != 0) {
      high += mix(mix(key + GOLDEN_RATIO) ^ value);
      low += mixOtherwise(mixOtherwise(key + ROOT_OF_TWO) + value);
    }
  }

  void replace(long key, long old, long value) {
    if (old != 0) {
      high -= mix(mix(key + GOLDEN_RATIO) ^ old);
      low -= mixOtherwise(mixOtherwise(key + ROOT_OF_TWO) + old);
    }
    add(key, value);
  }

  /** The finalizer of SplitMix64. */
  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** The finalizer of MurmurHash3. */
  private static long mixOtherwise(long bits) {
    long z = (bits ^ (bits >>> 33)) * 0xFF51AFD7ED558CCDL;
    z = (z ^ (z >>> 33)) * 0xC4CEB9FE1A85EC53L;
    return z ^ (z >>> 33);
  }
}
