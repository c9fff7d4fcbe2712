package dev.lintrace.checker.analysis.linearizability.monitor;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Values whose moves are illegal by themselves, or together with one empty answer.
 *
 * @param empty an index into the empty answers of {@link Lifetimes}
 */
record Conflict(BitSet values, int empty) {
  static final int NO_EMPTY = -1;

  static Conflict among(int... values) {
    BitSet set = new BitSet();
    Arrays.stream(values).forEach(set::set);
    return new Conflict(set, NO_EMPTY);
  }
}
