package dev.lintrace.checker.analysis.linearizability.monitor;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The instants at which some value is surely present. An empty answer needs an instant that no
 * value covers; a poll or a peek of a priority queue needs one that no lesser value covers. Covered
 * instants are skipped as in union-find, so both checks take O(n log n).
 */
final class CoveredInstants {
  /** Leads, in some hops, to the first instant from here on that is not covered. */
  private final int[] onward;

  private CoveredInstants(int instants) {
    onward = new int[instants + 1];
    for (int instant = 0; instant <= instants; instant++) {
      onward[instant] = instant;
    }
  }

  static @Nullable ViolatingValues falseEmpty(ValueLifetimes values) {
    if (values.emptyStart.isEmpty()) {
      return null;
    }
    CoveredInstants coverage = new CoveredInstants(values.instants);
    for (int value = 0; value < values.count; value++) {
      coverage.add(values.lo[value], values.hi[value]);
    }
    for (int empty = 0; empty < values.emptyStart.size(); empty++) {
      int start = values.emptyStart.getInt(empty);
      int end = values.emptyEnd.getInt(empty);
      if (coverage.firstFree(start) >= end) {
        BitSet present = new BitSet();
        values.presence(any -> true).cover(start, end, IntervalCover.NONE, present::set);
        return new ViolatingValues(present, empty);
      }
    }
    return null;
  }

  static @Nullable ViolatingValues priorityInversion(ValueLifetimes values) {
    CoveredInstants lesser = new CoveredInstants(values.instants);
    for (int value = 0; value < values.count; value++) {
      if (lesser.firstFree(values.hi[value]) >= values.takeEnd[value]) {
        return inversion(values, value, values.hi[value], values.takeEnd[value]);
      }
      for (int peek = values.firstPeek[value]; peek < values.firstPeek[value + 1]; peek++) {
        int start = values.peekStart.getInt(peek);
        int end = values.peekEnd.getInt(peek);
        if (lesser.firstFree(start) >= end) {
          return inversion(values, value, start, end);
        }
      }
      lesser.add(values.lo[value], values.hi[value]);
    }
    return null;
  }

  private static ViolatingValues inversion(ValueLifetimes values, int value, int start, int end) {
    ViolatingValues violation = ViolatingValues.among(value);
    values.presence(other -> other < value).cover(start, end, value, violation.values()::set);
    return violation;
  }

  private void add(int start, int end) {
    for (int instant = firstFree(start); instant < end; instant = firstFree(instant)) {
      onward[instant] = instant + 1;
    }
  }

  private int firstFree(int from) {
    int instant = from;
    while (onward[instant] != instant) {
      onward[instant] = onward[onward[instant]];
      instant = onward[instant];
    }
    return instant;
  }
}
