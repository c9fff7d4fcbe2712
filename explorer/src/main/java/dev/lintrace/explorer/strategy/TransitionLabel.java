package dev.lintrace.explorer.strategy;

import java.util.Arrays;

/**
 * A thread and a footprint, in a form that is quick to compare.
 *
 * <p>Each kind of access has a key: twice its location's number, plus one for a write. Number 0 is
 * no location: its keys stand for the beginning and the end of a call.
 */
final class TransitionLabel {
  static final int BEGINS_CALL = 0;
  static final int ENDS_CALL = 1;

  final int thread;

  /** Ascending. */
  final int[] keys;

  /** The keys that conflict with one of ours. */
  final int[] conflictingKeys;

  TransitionLabel(int thread, int[] keys) {
    this.thread = thread;
    this.keys = keys;
    int[] conflicting = new int[2 * keys.length];
    int count = 0;
    for (int key : keys) {
      conflicting[count++] = key ^ 1;
      if (key != ENDS_CALL && (key & 1) == 1) {
        conflicting[count++] = key;
      }
    }
    this.conflictingKeys = Arrays.copyOf(conflicting, count);
  }

  static int key(int location, boolean write) {
    return 2 * location + (write ? 1 : 0);
  }

  /** Whether the two do not commute, were they of different threads. */
  boolean conflictsWith(TransitionLabel other) {
    for (int key : conflictingKeys) {
      if (Arrays.binarySearch(other.keys, key) >= 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TransitionLabel label
        && thread == label.thread
        && Arrays.equals(keys, label.keys);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(keys) + thread;
  }
}
