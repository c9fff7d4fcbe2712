package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.CallBoundaryListener;
import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.recorder.format.SlowPath;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one thread's accesses into bursts. A burst begins just before its first access, and nothing
 * that other threads can see is done until it ends. Making this runs no class that can be woven.
 */
final class ThreadEpochs implements CallBoundaryListener {
  final ThreadState thread = ThreadState.current();
  final ValueTracer tracer;

  private EpochBuffer burst = new EpochBuffer(null);
  private @Nullable EpochPublisher publisher;
  private NoiseInjector.@Nullable Draws noise;
  private boolean isOpen;
  private int marks;

  /** Slow paths since the last access. They count only if another follows. */
  private int recentMarks;

  ThreadEpochs(ValueTracer tracer) {
    this.tracer = tracer;
  }

  /** The innermost running method whose accesses are all woven. */
  @Nullable ValueFrame top() {
    return burst.top;
  }

  void setTop(@Nullable ValueFrame observer) {
    burst.top = observer;
  }

  boolean isOpen() {
    return isOpen;
  }

  /** Whether the next access can join the open burst with no more ado. */
  boolean goesOn() {
    return isOpen && recentMarks == 0 && !burst.isFull() && !tracer.isNoisy;
  }

  /** An access comes next. The guard must be up. */
  void open() {
    marks |= recentMarks;
    recentMarks = 0;
    if (isOpen && burst.isFull()) {
      marks |= SlowPath.FULL_BUFFER.bit();
      end();
    }
    if (!isOpen) {
      if (publisher == null) {
        publisher = new EpochPublisher(tracer, thread.writer(tracer.recording).newEpochWriter());
      }
      burst = new EpochBuffer(burst.top);
      marks = 0;
      publisher.begin();
      isOpen = true;
    }
  }

  /** The burst must be open. */
  void add(PendingAccess sighting) {
    burst.add(sighting);
  }

  /** Publishes the open burst, if there is one. The guard must be up. */
  void end() {
    if (isOpen && publisher != null) {
      isOpen = false;
      recentMarks = 0;
      publisher.end(burst, marks);
    }
  }

  /** Ends a burst that no call and no woven method is left to end. The guard must be up. */
  void endIfAlone() {
    if (burst.top == null && thread.depth() == 0) {
      end();
    }
  }

  /** The guard must be up. */
  void perhapsDelay() {
    if (noise == null) {
      noise = tracer.noise.forThread();
    }
    if (noise.perhapsDelay()) {
      interrupted(SlowPath.NOISE);
    }
  }

  @Override
  public void atBoundary() {
    end();
  }

  @Override
  public void interrupted(SlowPath cause) {
    if (isOpen) {
      recentMarks |= cause.bit();
    }
  }
}
