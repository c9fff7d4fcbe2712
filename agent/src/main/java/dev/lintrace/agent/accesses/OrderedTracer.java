package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.SharedRecording;
import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.options.AccessOptions;
import java.lintrace.Probe;

/**
 * Records accesses in an order that agrees with every conflict, by timestamping each under a lock.
 */
final class OrderedTracer extends AccessTracer {
  final StripedLocks stripes = new StripedLocks();

  /** False if accesses are only delayed. */
  final boolean records;

  private final ThreadLocal<OrderedThread> stacks =
      ThreadLocal.withInitial(() -> new OrderedThread(this));

  OrderedTracer(AccessOptions options, SharedRecording events, WovenClasses weaving) {
    super(options, events, weaving);
    records = options.records();
  }

  @Override
  protected Probe onEnter() {
    try {
      OrderedThread stack = stacks.get();
      if (stack.thread.muted) {
        return Probe.IDLE;
      }
      if (stack.top != null && stack.top.isWithinOneStep()) {
        // An access has led to the program's code after all, by way of a class loader, say.
        stack.top.abandon();
      }
      return isActive() ? stack.push() : Probe.IDLE;
    } catch (Throwable e) {
      events.failure = e;
      return Probe.IDLE;
    }
  }

  @Override
  protected Probe onEnterJdk(String signature) {
    try {
      OrderedThread stack = stacks.get();
      boolean isRecorded = !stack.thread.muted && recordsJdk(signature, stack.top, stack.thread);
      return isRecorded && isActive() ? stack.push() : Probe.IDLE;
    } catch (Throwable e) {
      events.failure = e;
      return Probe.IDLE;
    }
  }
}
