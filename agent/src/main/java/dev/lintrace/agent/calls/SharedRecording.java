package dev.lintrace.agent.calls;

import dev.lintrace.agent.calls.values.ValueEncoder;
import dev.lintrace.recorder.write.Recording;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Where all threads' events go, until the recording ends or one of them is lost. */
public final class SharedRecording {
  public final Recording recording;
  public final TestTracker tests;
  final ValueEncoder values;

  /**
   * What kept an event from being recorded. Later returns might depend on the missing call, so none
   * is recorded. It is a bare field because the cause may be a stack with no room for a call.
   */
  public volatile @Nullable Throwable failure;

  /**
   * What kept a constructor from being examined. The hooks run for every instance of a woven
   * supertype, such as each new collection, and a full heap can leave no room to find out whether
   * the object is traced. No call is missing, so this counts as a loss only if another is made.
   */
  volatile @Nullable Throwable constructorFailure;

  private final AtomicLong lastObject = new AtomicLong();

  public SharedRecording(Recording recording) {
    this.recording = recording;
    tests = new TestTracker(recording);
    values = new ValueEncoder(recording);
  }

  /** Whether the recording goes on; a lost event stops it here. The thread must be muted. */
  public boolean checkActive() {
    Throwable cause = failure != null ? failure : constructorFailure;
    if (cause != null && recording.isActive()) {
      recording.eventLost();
      recording.abort("the agent met a ".concat(cause.getClass().getName()));
    }
    return cause == null && recording.isActive();
  }

  /** Settles whether the object is recorded, unless another thread just did. */
  void decide(Receiver receiver, Object object, boolean recorded, ThreadState thread) {
    int classId = recorded ? values.classId(object.getClass()) : 0;
    synchronized (receiver) {
      if (receiver.id == Receiver.UNDECIDED) {
        long id = recorded ? lastObject.incrementAndGet() : Receiver.LEFT_OUT;
        if (recorded) {
          thread.writer(recording).object(id, classId);
        }
        receiver.id = id;
      }
    }
  }
}
