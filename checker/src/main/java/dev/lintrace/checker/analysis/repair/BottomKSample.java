package dev.lintrace.checker.analysis.repair;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A fair sample of numbered things, which is the same in whatever order they are offered. */
final class BottomKSample<T> {
  private final int size;
  private final NavigableMap<Long, T> byLot = new TreeMap<>();

  BottomKSample(int size) {
    this.size = size;
  }

  /** Makes the thing only if it is taken, at least for now. Safe for use by many threads. */
  void offer(long number, Supplier<T> thing) {
    long lot = HashCommon.murmurHash3(number);
    if (admits(lot)) {
      put(lot, thing.get());
    }
  }

  synchronized List<T> taken() {
    return List.copyOf(byLot.values());
  }

  private synchronized boolean admits(long lot) {
    return byLot.size() < size || lot < byLot.lastKey();
  }

  private synchronized void put(long lot, T thing) {
    byLot.put(lot, thing);
    if (byLot.size() > size) {
      byLot.pollLastEntry();
    }
  }
}
