package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which of the left-over values the polls that never returned may have taken. A violation
 * can be solved only by giving one of its own left-over values to such a poll, so the search
 * branches on those alone. It gives up after a fixed number of passes over the values.
 */
final class PendingPollSearch {
  private static final int MOST_PASSES = 200;

  /** How the search ended. */
  enum Result {
    LEGAL,
    ILLEGAL,
    GAVE_UP
  }

  /** The values and the empty answers of all conflicts that the result rests on. */
  final BitSet violatingValues = new BitSet();

  final BitSet violatingEmpties = new BitSet();

  private final ContainerKind kind;
  private final ValueLifetimes values;
  private final int[] pollStarts;
  private final BitSet leftOver;
  private final BitSet usedPolls = new BitSet();
  private final WorkMeter meter;
  private long work;

  /** Takes the polls' starts in ascending order. */
  PendingPollSearch(
      ContainerKind kind,
      ValueLifetimes values,
      int[] pollStarts,
      BitSet leftOver,
      WorkMeter meter) {
    this.kind = kind;
    this.values = values;
    this.pollStarts = pollStarts;
    this.leftOver = leftOver;
    this.meter = meter;
    work = MOST_PASSES * (values.count + 100L);
  }

  /** If the result is legal, the lifetimes are left with the takes that make it so. */
  Result decide() {
    ViolatingValues violation = kind.findViolation(values, meter);
    if (violation == null) {
      return Result.LEGAL;
    }
    if (pollStarts.length > 0 && violation.values().intersects(leftOver)) {
      int[] hi = values.hi.clone();
      leftOver.stream().forEach(value -> take(value, 0));
      ViolatingValues remaining = kind.findViolation(values, meter);
      System.arraycopy(hi, 0, values.hi, 0, hi.length);
      if (remaining == null) {
        return solve(violation);
      }
      violation = remaining;
    }
    noteViolating(violation);
    return Result.ILLEGAL;
  }

  private Result solve(ViolatingValues violation) {
    noteViolating(violation);
    int[] candidates = violation.values().stream().filter(leftOver::get).toArray();
    // First come the choices that solve the violation alone; late polls first, as they can take
    // the fewest values.
    for (boolean alone : new boolean[] {true, false}) {
      for (int poll = usedPolls.previousClearBit(pollStarts.length - 1);
          poll >= 0;
          poll = usedPolls.previousClearBit(poll - 1)) {
        for (int value : candidates) {
          Result result = attempt(violation, candidates, value, poll, alone);
          if (result != Result.ILLEGAL) {
            return result;
          }
        }
      }
    }
    return Result.ILLEGAL;
  }

  private Result attempt(
      ViolatingValues violation, int[] candidates, int value, int poll, boolean alone) {
    if (work < 0) {
      return Result.GAVE_UP;
    }
    int hi = values.hi[value];
    take(value, poll);
    leftOver.clear(value);
    usedPolls.set(poll);
    Result result = Result.ILLEGAL;
    boolean solved = run(values.only(violation)) == null;
    if (alone ? solved : !solved && canBeSolved(violation, candidates)) {
      ViolatingValues next = run(values);
      result = next == null ? Result.LEGAL : solve(next);
    }
    if (result == Result.ILLEGAL) {
      values.hi[value] = hi;
      leftOver.set(value);
      usedPolls.clear(poll);
    }
    return result;
  }

  /** Whether the violation would go if the earliest free poll could take any number of values. */
  private boolean canBeSolved(ViolatingValues violation, int[] candidates) {
    int poll = usedPolls.nextClearBit(0);
    if (poll >= pollStarts.length) {
      return false;
    }
    int[] hi = Arrays.stream(candidates).map(value -> values.hi[value]).toArray();
    Arrays.stream(candidates).filter(leftOver::get).forEach(value -> take(value, poll));
    boolean solved = run(values.only(violation)) == null;
    for (int i = 0; i < candidates.length; i++) {
      values.hi[candidates[i]] = hi[i];
    }
    return solved;
  }

  private void take(int value, int poll) {
    int start = Math.max(pollStarts[poll], values.addStart[value]);
    if (values.firstPeek[value] < values.firstPeek[value + 1]) {
      start = Math.max(start, values.peekStart.getInt(values.firstPeek[value + 1] - 1));
    }
    values.hi[value] = Math.min(values.hi[value], start);
  }

  private @Nullable ViolatingValues run(ValueLifetimes some) {
    work -= some.count + 1;
    return kind.findViolation(some, meter);
  }

  private void noteViolating(ViolatingValues violation) {
    violatingValues.or(violation.values());
    if (violation.empty() != ViolatingValues.NO_EMPTY) {
      violatingEmpties.set(violation.empty());
    }
  }
}
