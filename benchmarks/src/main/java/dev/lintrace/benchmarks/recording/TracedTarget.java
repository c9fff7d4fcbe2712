package dev.lintrace.benchmarks.recording;

/** The class that is traced. Its methods do next to nothing, so their time is the recorder's. */
final class TracedTarget {
  static final int ACCESSES = 1000;

  @SuppressWarnings("UnusedVariable") // Only its accesses matter.
  private int count;

  long add(Integer key, long amount) {
    return key + amount;
  }

  /** Reads and writes a field, so many times that the call's own cost does not count. */
  void access() {
    for (int i = 0; i < ACCESSES / 2; i++) {
      count++;
    }
  }
}
