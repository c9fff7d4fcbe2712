package dev.lintrace.checker.analysis.repair;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Bottom-k sampling: keeps the items whose numbers have the least hashes. The sample is the same in
 * whatever order they are offered.
 */
final class BottomKSample<T> {
  private final int size;
  private final NavigableMap<Long, T> byHash = new TreeMap<>();

  BottomKSample(int size) {
    this.size = size;
  }

  /** Makes the item only if it is taken, at least for now. Safe for use by many threads. */
  void offer(long number, Supplier<T> item) {
    long hash = HashCommon.murmurHash3(number);
    if (admits(hash)) {
      put(hash, item.get());
    }
  }

  synchronized List<T> taken() {
    return List.copyOf(byHash.values());
  }

  private synchronized boolean admits(long hash) {
    return byHash.size() < size || hash < byHash.lastKey();
  }

  private synchronized void put(long hash, T item) {
    byHash.put(hash, item);
    if (byHash.size() > size) {
      byHash.pollLastEntry();
    }
  }
}
