package dev.lintrace.checker.analysis.linearizability.monitor;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Values whose steps are illegal by themselves, or together with one empty answer.
 *
 * @param empty an index into the empty answers of {@link ValueLifetimes}
 */
record ViolatingValues(BitSet values, int empty) {
  static final int NO_EMPTY = -1;

  static ViolatingValues among(int... values) {
    BitSet set = new BitSet();
    Arrays.stream(values).forEach(set::set);
    return new ViolatingValues(set, NO_EMPTY);
  }
}
