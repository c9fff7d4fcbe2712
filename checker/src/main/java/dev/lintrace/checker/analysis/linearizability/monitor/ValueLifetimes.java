package dev.lintrace.checker.analysis.linearizability.monitor;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * When each value of a container was added, seen and taken (after Lee and Mathur). With {@code lo}
 * the earliest end and {@code hi} the latest start of its steps, a value is added in [addStart,
 * lo), surely present in [lo, hi), and taken in [hi, takeEnd). One that is left over is taken at
 * the last instant.
 */
final class ValueLifetimes {
  final int count;
  final int instants;
  final int[] addStart;
  final int[] lo;
  final int[] hi;
  final int[] takeEnd;

  /** A value's peeks run from its entry here to the next value's, in the order of their starts. */
  final int[] firstPeek;

  final IntArrayList peekStart = new IntArrayList();
  final IntArrayList peekEnd = new IntArrayList();
  final IntArrayList emptyStart = new IntArrayList();
  final IntArrayList emptyEnd = new IntArrayList();

  ValueLifetimes(int count, int instants) {
    this.count = count;
    this.instants = instants;
    addStart = new int[count];
    lo = new int[count];
    hi = new int[count];
    takeEnd = new int[count];
    firstPeek = new int[count + 1];
  }

  /** The values and the empty answer of a violation alone, on as few instants as they need. */
  ValueLifetimes only(ViolatingValues violation) {
    int[] values = violation.values().stream().toArray();
    IntArrayList used = new IntArrayList();
    IntUnaryOperator noting =
        instant -> {
          used.add(instant);
          return instant;
        };
    copy(values, violation.empty(), instants, noting);
    int[] kept = used.intStream().sorted().distinct().toArray();
    return copy(values, violation.empty(), kept.length, old -> Arrays.binarySearch(kept, old));
  }

  private ValueLifetimes copy(
      int[] values, int empty, int newInstants, IntUnaryOperator renumbered) {
    ValueLifetimes copy = new ValueLifetimes(values.length, newInstants);
    for (int i = 0; i < values.length; i++) {
      int value = values[i];
      copy.addStart[i] = renumbered.applyAsInt(addStart[value]);
      copy.lo[i] = renumbered.applyAsInt(lo[value]);
      copy.hi[i] = renumbered.applyAsInt(hi[value]);
      copy.takeEnd[i] = renumbered.applyAsInt(takeEnd[value]);
      for (int peek = firstPeek[value]; peek < firstPeek[value + 1]; peek++) {
        copy.peekStart.add(renumbered.applyAsInt(peekStart.getInt(peek)));
        copy.peekEnd.add(renumbered.applyAsInt(peekEnd.getInt(peek)));
      }
      copy.firstPeek[i + 1] = copy.peekStart.size();
    }
    if (empty != ViolatingValues.NO_EMPTY) {
      copy.emptyStart.add(renumbered.applyAsInt(emptyStart.getInt(empty)));
      copy.emptyEnd.add(renumbered.applyAsInt(emptyEnd.getInt(empty)));
    }
    return copy;
  }

  /** The times at which these values are surely present. */
  IntervalCover presence(IntPredicate values) {
    return new IntervalCover(lo, hi, instants, values);
  }
}
