package dev.lintrace.checker.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Counting sort: groups numbers by a small key, in linear time. Those of one key keep their order,
 * and those whose key is negative are left out.
 */
public final class CountingSort {
  public final int[] items;
  private final int[] starts;

  /** Sorts the indexes of the keys, which lie below the bound. */
  private CountingSort(int[] keys, int bound) {
    starts = new int[bound + 2];
    for (int key : keys) {
      if (key >= 0) {
        starts[key + 2]++;
      }
    }
    for (int key = 0; key < bound; key++) {
      starts[key + 2] += starts[key + 1];
    }
    items = new int[starts[bound + 1]];
    for (int index = 0; index < keys.length; index++) {
      if (keys[index] >= 0) {
        items[starts[keys[index] + 1]++] = index;
      }
    }
  }

  /** The indexes of the keys, by key and then by index. */
  public static int[] sorted(int[] keys, int bound) {
    return new CountingSort(keys, bound).items;
  }

  /** Sorts the numbers below a count. */
  public static CountingSort of(int count, int bound, IntUnaryOperator keyOf) {
    int[] keys = new int[count];
    Arrays.setAll(keys, keyOf);
    return new CountingSort(keys, bound);
  }

  public static CountingSort of(int[] unsorted, int bound, IntUnaryOperator keyOf) {
    CountingSort sort = of(unsorted.length, bound, index -> keyOf.applyAsInt(unsorted[index]));
    for (int at = 0; at < sort.items.length; at++) {
      sort.items[at] = unsorted[sort.items[at]];
    }
    return sort;
  }

  public int start(int key) {
    return starts[key];
  }

  public int end(int key) {
    return starts[key + 1];
  }

  public int size(int key) {
    return end(key) - start(key);
  }
}
