package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.write.Recording;
import java.lintrace.Stripe;

/**
 * One thread's Lamport clock, which also writes its accesses to the trace. A timestamp exceeds the
 * last one of the thread and of the stripe, so timestamps agree with program order and with every
 * conflict. The thread must be muted.
 */
final class LamportClock {
  private final ObjectIds.Clock clock = new ObjectIds.Clock();
  private final ThreadState thread;
  private final Recording recording;
  private final StripedLocks stripes;
  private final ObjectIds owners;

  /** Starts the current thread's clock after the fork that started it. */
  LamportClock(ThreadState thread, OrderedTracer tracer) {
    this.thread = thread;
    recording = tracer.recording;
    stripes = tracer.stripes;
    owners = tracer.owners;
    ObjectIds.Owner self = owners.of(Thread.currentThread());
    Stripe stripe = stripes.lock(StripedLocks.indexOf(self.id, SlotCodes.WHOLE));
    clock.now = stripe.clock;
    stripe.locked = 0;
    self.clock = clock;
    thread.writer(recording).identify(self.id);
  }

  /** The next timestamp, under a stripe that the thread holds. */
  long timestamp(Stripe stripe) {
    long timestamp = Math.max(clock.now, stripe.clock) + 1;
    clock.now = timestamp;
    stripe.clock = timestamp;
    return timestamp;
  }

  /** Timestamps and publishes an event that needs no stripe around the instruction itself. */
  void record(AccessCode kind, AccessLocation location, int place) {
    Stripe stripe = stripes.lock(location.stripe());
    long timestamp;
    try {
      timestamp = timestamp(stripe);
    } finally {
      stripe.locked = 0;
    }
    publish(kind, timestamp, location, place);
  }

  /** No stripe may be held, since this can wait for the drainer. */
  void publish(AccessCode kind, long timestamp, AccessLocation at, int place) {
    thread.writer(recording).accessRange(kind, timestamp, at.owner, at.slot, at.count, place);
  }

  boolean hasRun(Thread other) {
    return other.isAlive() || owners.of(other).clock != null;
  }

  /** Moves the clock past all that a thread did before it ended. */
  void follow(Thread ended) {
    ObjectIds.Clock last = owners.of(ended).clock;
    if (last != null) {
      clock.now = Math.max(clock.now, last.now);
    }
  }
}
