package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.ThreadState;
import org.jspecify.annotations.Nullable;

/** One thread's running woven methods. Making it runs no class that can be woven. */
final class ProbeStack {
  final ThreadState thread = ThreadState.current();

  /** The innermost one, if any. */
  @Nullable Activation top;

  /** Whether a synchronized method has returned since the last chance of a delay. */
  boolean leftMonitor;

  private final AccessTracer tracer;
  private @Nullable Activation outermost;
  private @Nullable Timeline timeline;
  private Noise.@Nullable Draws noise;

  ProbeStack(AccessTracer tracer) {
    this.tracer = tracer;
  }

  Activation push() {
    Activation next = top == null ? outermost : top.callee;
    if (next == null) {
      next = new Activation(tracer, this, top);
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

  /** The guard must be up. */
  Timeline timeline() {
    if (timeline == null) {
      timeline = tracer.newTimeline(thread);
    }
    return timeline;
  }

  /** The guard must be up, and no stripe held. */
  void perhapsDelay() {
    if (noise == null) {
      noise = tracer.noise.forThread();
    }
    leftMonitor = false;
    noise.perhapsDelay();
  }
}
