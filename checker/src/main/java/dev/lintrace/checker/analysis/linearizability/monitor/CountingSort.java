package dev.lintrace.checker.analysis.linearizability.monitor;

/** Counting sort. */
final class CountingSort {
  private CountingSort() {}

  /** The indexes of the keys, which lie below the bound, by key and then by index. */
  static int[] sorted(int[] keys, int bound) {
    int[] place = new int[bound + 1];
    for (int key : keys) {
      place[key + 1]++;
    }
    for (int key = 1; key < bound; key++) {
      place[key] += place[key - 1];
    }
    int[] sorted = new int[keys.length];
    for (int index = 0; index < keys.length; index++) {
      sorted[place[keys[index]]++] = index;
    }
    return sorted;
  }
}
