package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The last event of each thread and on each object. A call that stays open keeps alive all that
 * follows it; with this look ahead, most of that can be dropped after all.
 *
 * <p>Objects with near numbers share a counter, as they tend to live at the same time. Sharing can
 * only make one seem to live longer.
 */
final class LastUses implements EventSink {
  private static final int NEIGHBOUR_BITS = 6;
  private static final int COUNTERS = 1 << 20;

  private final long[] ofObjects;
  private final LongArrayList ofThreads = new LongArrayList();
  private final WorkMeter meter;
  private long now;

  private LastUses(int counters, WorkMeter meter) {
    this.ofObjects = new long[counters];
    this.meter = meter;
  }

  /** Assumes that any thread and any object may be used again. */
  static LastUses unknown(WorkMeter meter) {
    return new LastUses(0, meter);
  }

  static LastUses of(EventStream events, WorkMeter meter) {
    LastUses lastUses = new LastUses(COUNTERS, meter);
    events.replay(lastUses);
    return lastUses;
  }

  boolean mayBeUsed(long owner, long event) {
    return ofObjects.length == 0 || ofObjects[counter(owner)] >= event;
  }

  boolean isLast(int thread, long event) {
    return thread < ofThreads.size() && ofThreads.getLong(thread) == event;
  }

  @Override
  public void begin(int thread, long object, long timestamp, int method, int place) {
    note(thread);
  }

  @Override
  public void end(int thread) {
    note(thread);
  }

  @Override
  public void access(int thread, EventKind kind, AccessMode mode, long owner, int slot, int place) {
    note(thread);
    ofObjects[counter(owner)] = now;
  }

  private void note(int thread) {
    meter.step();
    while (ofThreads.size() <= thread) {
      ofThreads.add(0);
    }
    ofThreads.set(thread, ++now);
  }

  private static int counter(long owner) {
    return (int) (owner >>> NEIGHBOUR_BITS) & (COUNTERS - 1);
  }
}
