package dev.lintrace.checker.trace.history;

/**
 * Sorts timestamps and numbers in linear time. The timestamps of a few threads are mostly near
 * their places already, so insertion is tried first; a radix sort takes over once that has moved
 * too many.
 */
public final class IndexSort {
  private static final int SHIFTS_PER_KEY = 16;
  private static final int SPARE_SHIFTS = 4096;
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private IndexSort() {}

  /** The indexes of the keys, by key and then by index. */
  public static int[] order(long[] keys) {
    int[] order = new int[keys.length];
    long shifts = 0;
    for (int index = 0; index < keys.length; index++) {
      shifts += insert(keys, order, index);
      if (shifts > SPARE_SHIFTS + (long) SHIFTS_PER_KEY * index) {
        return byRadix(keys, order);
      }
    }
    return order;
  }

  private static int insert(long[] keys, int[] order, int index) {
    long key = keys[index];
    int at = index;
    for (; at > 0 && keys[order[at - 1]] > key; at--) {
      order[at] = order[at - 1];
    }
    order[at] = index;
    return index - at;
  }

  /** Each half of a key is sorted in one long with its index, so that no pass reads at random. */
  private static int[] byRadix(long[] keys, int[] order) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int index = 0; index < keys.length; index++) {
      least = Math.min(least, keys[index]);
      most = Math.max(most, keys[index]);
      order[index] = index;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    long[] pairs = new long[keys.length];
    long[] spare = new long[keys.length];
    for (int done = 0; done < bits; done += Integer.SIZE) {
      for (int i = 0; i < pairs.length; i++) {
        pairs[i] = (((keys[order[i]] - least) >>> done) << Integer.SIZE) | order[i];
      }
      for (int bit = 0; bit < Math.min(bits - done, Integer.SIZE); bit += DIGIT_BITS) {
        long[] unsorted = pairs;
        pairs = spread(unsorted, spare, Integer.SIZE + bit);
        spare = unsorted;
      }
      for (int i = 0; i < pairs.length; i++) {
        order[i] = (int) pairs[i];
      }
    }
    return order;
  }

  private static long[] spread(long[] pairs, long[] into, int shift) {
    int[] place = new int[DIGITS + 1];
    for (long pair : pairs) {
      place[digit(pair, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      place[digit] += place[digit - 1];
    }
    for (long pair : pairs) {
      into[place[digit(pair, shift)]++] = pair;
    }
    return into;
  }

  private static int digit(long pair, int shift) {
    return (int) (pair >>> shift) & (DIGITS - 1);
  }
}
