package dev.lintrace.agent.calls;

import dev.lintrace.recorder.format.SlowPath;
import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.RecorderThread;
import dev.lintrace.recorder.write.Recording;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's re-entrancy guard, call-site marks and open calls. Getting it runs no class that can
 * be woven.
 */
public final class ThreadState {
  static final int NO_MARK = 0;

  private static final int MAX_SUBSTITUTES = 4;
  private static final ThreadLocal<ThreadState> CURRENT = ThreadLocal.withInitial(ThreadState::new);

  /** The re-entrancy guard: while it is set, nothing that the thread does is recorded. */
  public boolean muted = Thread.currentThread() instanceof RecorderThread;

  /** Whether the thread is in the class transformer, where the JVM lets it weave nothing else. */
  public boolean transforming;

  /** How many traced calls are open. */
  public int depth;

  public CallBoundaryListener boundaryListener = CallBoundaryListener.NONE;

  /** The site of the call instruction that is running, and its receiver's identity hash. */
  int markedSite;

  int markedReceiver;
  int markedConstructorSite;

  final TestTracker.Role role = new TestTracker.Role();
  final Thread owner = Thread.currentThread();

  private @Nullable OpenCall[] frames = new OpenCall[2];
  private @Nullable EventWriter writer;

  private @Nullable ThreadState substitute;

  private ThreadState() {}

  public static ThreadState current() {
    return CURRENT.get();
  }

  /**
   * A state that is not muted, for a call that is made while this one is busy with another. The
   * trace takes it for a further thread. Null if too many are busy.
   */
  @Nullable ThreadState substitute() {
    ThreadState state = this;
    for (int i = 0; i < MAX_SUBSTITUTES && state.muted; i++) {
      if (state.substitute == null) {
        state.substitute = new ThreadState();
      }
      state = state.substitute;
    }
    return state.muted ? null : state;
  }

  public EventWriter writer(Recording recording) {
    if (writer == null) {
      writer = recording.newWriter(Thread.currentThread().getName());
    }
    return writer;
  }

  /** Whether a call on the receiver would be part of one that is open. */
  boolean isInside(Receiver receiver) {
    for (int i = depth - 1; i >= 0; i--) {
      OpenCall frame = frames[i];
      if (frame != null && frame.isOn(receiver)) {
        return !frame.inCallback;
      }
    }
    return false;
  }

  /** The object's receiver, if the latest outermost call was on it. That spares a look-up. */
  @Nullable Receiver recentReceiver(Object object) {
    OpenCall outermost = frames[0];
    return outermost == null ? null : outermost.receiverIf(object);
  }

  /** The frame for the next call, which is open once it is pushed. */
  OpenCall nextFrame(SharedRecording events) {
    if (depth == frames.length) {
      frames = Arrays.copyOf(frames, 2 * depth);
    }
    OpenCall frame = frames[depth];
    if (frame == null) {
      frame = new OpenCall(this, depth, events);
      frames[depth] = frame;
    }
    return frame;
  }

  /** The call at this depth, or its return, is about to take its timestamp. */
  void beforeTimestamp(int callDepth) {
    if (callDepth == 0) {
      boundaryListener.atBoundary();
    } else {
      boundaryListener.interrupted(SlowPath.NESTED_CALL);
    }
  }
}
