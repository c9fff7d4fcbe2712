package dev.lintrace.checker.analysis.serializability;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** Counts distinct objects, in a few bits each where their numbers are dense. */
final class DistinctObjects {
  private final Long2LongOpenHashMap words = new Long2LongOpenHashMap();
  private long size;

  void add(long object) {
    long word = words.get(object >>> 6);
    long bit = 1L << (object & 63);
    if ((word & bit) == 0) {
      words.put(object >>> 6, word | bit);
      size++;
    }
  }

  long size() {
    return size;
  }
}
