package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.IndexSort;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The steps on one object or key, with their timestamps renumbered as instants. An instant is a
 * time at which a largest set of steps overlaps. A step may happen from {@code start} up to but
 * excluding {@code end}, so it precedes another exactly if its end is at most the other's start.
 *
 * <p>The first instants are kept free for adding the initial contents, and the last for emptying
 * the object after all steps that must happen.
 */
final class IntervalHistory {
  final List<StepRole> roles;
  final BitSet optional;
  final @Nullable List<@Nullable Object> contents;
  final int[] start;
  final int[] end;
  final int instants;

  /**
   * Renumbers the timestamps.
   *
   * @param starts in ascending order
   * @param optional the steps that need not happen
   * @param contents what the object holds at first; null if that is not known
   */
  IntervalHistory(
      List<StepRole> roles,
      IntToLongFunction starts,
      long[] ends,
      BitSet optional,
      @Nullable List<@Nullable Object> contents) {
    this.roles = roles;
    this.optional = optional;
    this.contents = contents;
    start = new int[ends.length];
    end = new int[ends.length];
    int now = contents == null ? 0 : contents.size();
    int begun = 0;
    for (int step : IndexSort.order(ends)) {
      int before = begun;
      while (begun < ends.length && starts.applyAsLong(begun) <= ends[step]) {
        start[begun++] = now;
      }
      now += begun > before ? 1 : 0;
      end[step] = now;
    }
    instants = now + 1;
  }

  int size() {
    return start.length;
  }

  /** Whether each optional step could as well happen after all the others. */
  boolean optionalStepsStayOpen() {
    for (int step = optional.nextSetBit(0); step >= 0; step = optional.nextSetBit(step + 1)) {
      if (end[step] < instants - 1) {
        return false;
      }
    }
    return true;
  }
}
