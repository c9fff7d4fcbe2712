package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.ThreadState;
import org.jspecify.annotations.Nullable;

/** One thread's running woven methods. Making it runs no class that can be woven. */
final class OrderedThread {
  final ThreadState thread = ThreadState.current();

  /** The innermost one, if any. */
  @Nullable OrderedFrame top;

  /** Whether a synchronized method has returned since the last chance of a delay. */
  boolean leftMonitor;

  private final OrderedTracer tracer;
  private @Nullable OrderedFrame outermost;
  private @Nullable LamportClock clock;
  private NoiseInjector.@Nullable Draws noise;

  OrderedThread(OrderedTracer tracer) {
    this.tracer = tracer;
  }

  OrderedFrame push() {
    OrderedFrame next = top == null ? outermost : top.callee;
    if (next == null) {
      next = new OrderedFrame(tracer, this, top);
      if (top == null) {
        outermost = next;
      } else {
        top.callee = next;
      }
    }
    next.open();
    top = next;
    return next;
  }

  /** The thread must be muted. */
  LamportClock clock() {
    if (clock == null) {
      clock = new LamportClock(thread, tracer);
    }
    return clock;
  }

  /** The thread must be muted, and hold no stripe. */
  void perhapsDelay() {
    if (noise == null) {
      noise = tracer.noise.forThread();
    }
    leftMonitor = false;
    noise.perhapsDelay();
  }
}
