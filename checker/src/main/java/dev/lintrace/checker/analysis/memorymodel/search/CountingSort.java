package dev.lintrace.checker.analysis.memorymodel.search;

import java.util.function.IntUnaryOperator;

/** Numbers sorted by a small key, in linear time. Those of one key keep their order. */
final class CountingSort {
  final int[] items;
  private final int[] starts;

  /** Leaves out the items whose key is negative. */
  CountingSort(int[] unsorted, int keys, IntUnaryOperator keyOf) {
    starts = new int[keys + 2];
    for (int item : unsorted) {
      int key = keyOf.applyAsInt(item);
      if (key >= 0) {
        starts[key + 2]++;
      }
    }
    for (int key = 0; key < keys; key++) {
      starts[key + 2] += starts[key + 1];
    }
    items = new int[starts[keys + 1]];
    for (int item : unsorted) {
      int key = keyOf.applyAsInt(item);
      if (key >= 0) {
        items[starts[key + 1]++] = item;
      }
    }
  }

  /** Sorts the numbers below a count. */
  static CountingSort of(int count, int keys, IntUnaryOperator keyOf) {
    int[] all = new int[count];
    for (int item = 0; item < count; item++) {
      all[item] = item;
    }
    return new CountingSort(all, keys, keyOf);
  }

  int start(int key) {
    return starts[key];
  }

  int end(int key) {
    return starts[key + 1];
  }

  int size(int key) {
    return end(key) - start(key);
  }
}
