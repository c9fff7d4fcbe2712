package dev.lintrace.checker.trace.event;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** The calls into unwoven code that one thread has begun and not ended. */
public final class OpenIntervals {
  private record Interval(long owner, int slot, long began) {}

  private final Deque<Interval> innermostFirst = new ArrayDeque<>(2);

  public void open(long owner, int slot, long event) {
    innermostFirst.push(new Interval(owner, slot, event));
  }

  /** Returns the event that began it; 0 if that was lost. */
  public long close(long owner, int slot) {
    for (Iterator<Interval> open = innermostFirst.iterator(); open.hasNext(); ) {
      Interval interval = open.next();
      if (interval.owner == owner && interval.slot == slot) {
        open.remove();
        return interval.began;
      }
    }
    return 0;
  }
}
