package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.graph.CountingSort;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides a queue to which no value is added twice, from the {@link ValueLifetimes} (after Lee and
 * Mathur). It repeatedly drops a value that can be both the first in and the first out. A drop only
 * makes that easier for the others, so the queue is legal exactly if all values go. Linear time.
 */
final class QueueMonitor {
  private final ValueLifetimes values;

  /** The instant by which each value has been at the front. */
  private final int[] frontEnd;

  private final BitSet firstIn = new BitSet();
  private final BitSet firstOut = new BitSet();
  private final BitSet dropped = new BitSet();
  private int left;

  /** Walks through the values in the order of one of their instants. */
  private final class Cursor {
    private final int[] instant;
    private final int[] sorted;
    private int at;

    Cursor(int[] instant) {
      this.instant = instant;
      sorted = CountingSort.sorted(instant, values.instants + 1);
    }

    /** The earliest value from this place on that is not dropped. */
    int skipDropped(int from) {
      int place = from;
      while (place < sorted.length && dropped.get(sorted[place])) {
        place++;
      }
      return place;
    }

    int earliest() {
      at = skipDropped(at);
      return sorted[at];
    }

    /** Marks the values whose instants lie before the limit. */
    void passBefore(int limit, BitSet marks) {
      for (; at < sorted.length && instant[sorted[at]] < limit; at++) {
        marks.set(sorted[at]);
        dropIfFirst(sorted[at]);
      }
    }
  }

  QueueMonitor(ValueLifetimes values) {
    this.values = values;
    left = values.count;
    frontEnd = values.takeEnd.clone();
    for (int value = 0; value < values.count; value++) {
      for (int peek = values.firstPeek[value]; peek < values.firstPeek[value + 1]; peek++) {
        frontEnd[value] = Math.min(frontEnd[value], values.peekEnd.getInt(peek));
      }
    }
  }

  /** Null if the queue is linearizable. */
  @Nullable ViolatingValues findViolation() {
    Cursor addStarts = new Cursor(values.addStart);
    Cursor addEnds = new Cursor(values.lo);
    Cursor takeStarts = new Cursor(values.hi);
    Cursor frontEnds = new Cursor(frontEnd);
    int runnerUpAt = 0;
    while (left > 1) {
      int before = left;
      int added = addEnds.earliest();
      int front = frontEnds.earliest();
      runnerUpAt = frontEnds.skipDropped(Math.max(runnerUpAt, frontEnds.at + 1));
      int runnerUp = frontEnds.sorted[runnerUpAt];
      // A value's own peek does not keep it from being the first out.
      if (values.hi[front] < frontEnd[runnerUp]) {
        firstOut.set(front);
        dropIfFirst(front);
      }
      addStarts.passBefore(values.lo[added], firstIn);
      takeStarts.passBefore(frontEnd[front], firstOut);
      if (left == before) {
        // No value can be dropped. These three block the rest, and would also block each other
        // alone.
        return ViolatingValues.among(added, front, runnerUp);
      }
    }
    return null;
  }

  private void dropIfFirst(int value) {
    if (firstIn.get(value) && firstOut.get(value) && !dropped.get(value)) {
      dropped.set(value);
      left--;
    }
  }
}
