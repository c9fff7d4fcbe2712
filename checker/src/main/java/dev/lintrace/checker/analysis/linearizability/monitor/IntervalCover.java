package dev.lintrace.checker.analysis.linearizability.monitor;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** Tells, of the spans that have begun by an instant, which reaches furthest. */
final class IntervalCover {
  static final int NONE = -1;

  private final int[] to;
  private final int[] best;
  private final int[] second;

  IntervalCover(int[] from, int[] to, int instants, IntPredicate included) {
    this.to = to;
    best = new int[instants + 1];
    second = new int[instants + 1];
    Arrays.fill(best, NONE);
    Arrays.fill(second, NONE);
    for (int span = 0; span < from.length; span++) {
      if (included.test(span)) {
        offer(from[span], span);
      }
    }
    for (int instant = 1; instant <= instants; instant++) {
      offer(instant, best[instant - 1]);
      offer(instant, second[instant - 1]);
    }
  }

  int furthest(int instant, int except) {
    return best[instant] == except ? second[instant] : best[instant];
  }

  /** Gives the fewest spans that cover these instants, which must be covered. */
  void cover(int start, int end, int except, IntConsumer spans) {
    int instant = start;
    while (instant < end) {
      int span = furthest(instant, except);
      if (reach(span) <= instant) {
        throw new IllegalStateException("nothing covers instant " + instant);
      }
      spans.accept(span);
      instant = to[span];
    }
  }

  /** The end of a span; for {@link #NONE}, less than any instant. */
  int reach(int span) {
    return span == NONE ? -1 : to[span];
  }

  private void offer(int instant, int span) {
    if (reach(span) > reach(best[instant])) {
      second[instant] = best[instant];
      best[instant] = span;
    } else if (reach(span) > reach(second[instant])) {
      second[instant] = span;
    }
  }
}
