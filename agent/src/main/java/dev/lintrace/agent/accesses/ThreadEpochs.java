package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.CallBoundaryListener;
import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.recorder.format.SlowPath;
import dev.lintrace.recorder.format.StepCode;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one thread's accesses into epochs: runs of accesses between two fenced timestamps. An epoch
 * begins just before its first access, and nothing that other threads can see is done until it
 * ends. Making this runs no class that can be woven.
 */
final class ThreadEpochs implements CallBoundaryListener {
  final ThreadState thread = ThreadState.current();
  final ValueTracer tracer;

  private EpochBuffer epoch = new EpochBuffer(null);
  private @Nullable EpochPublisher publisher;
  private NoiseInjector.@Nullable Draws noise;
  boolean isOpen;
  private int marks;

  /** Slow paths since the last access. They count only if another follows. */
  private int recentMarks;

  ThreadEpochs(ValueTracer tracer) {
    this.tracer = tracer;
  }

  /** The innermost running method whose accesses are all woven. */
  @Nullable ValueFrame top() {
    return epoch.top;
  }

  void setTop(@Nullable ValueFrame frame) {
    epoch.top = frame;
  }

  /** Whether the next access can join the open epoch at once. */
  boolean canAppend() {
    return isOpen && recentMarks == 0 && !epoch.isFull() && !tracer.isNoisy;
  }

  /** An access comes next. The thread must be muted. */
  void open() {
    marks |= recentMarks;
    recentMarks = 0;
    if (isOpen && epoch.isFull()) {
      marks |= SlowPath.FULL_BUFFER.bit();
      end();
    }
    if (!isOpen) {
      if (publisher == null) {
        publisher = new EpochPublisher(tracer, thread.writer(tracer.recording).newEpochWriter());
      }
      epoch = new EpochBuffer(epoch.top);
      marks = 0;
      publisher.begin();
      isOpen = true;
    }
  }

  /** The epoch must be open. */
  void add(PendingAccess access) {
    epoch.add(access);
  }

  /** Publishes the open epoch, if there is one. The thread must be muted. */
  void end() {
    if (isOpen && publisher != null) {
      isOpen = false;
      recentMarks = 0;
      publisher.end(epoch, marks);
    }
  }

  /**
   * Ends the epoch if no traced call or woven method is running, which would end it later. The
   * thread must be muted.
   */
  void endIfOutermost() {
    if (epoch.top == null && thread.depth == 0) {
      end();
    }
  }

  /** The thread must be muted. */
  void perhapsDelay() {
    if (noise == null) {
      noise = tracer.noise.forThread();
    }
    if (noise.perhapsDelay()) {
      interrupted(SlowPath.NOISE);
    }
  }

  /**
   * Records that a monitor or a lock was taken, or is about to be released unless that call will
   * throw. So a recorded hold lies within the true one. The thread must be muted, as for a wait.
   */
  void recordLock(PendingAccess lock, AccessSite site, boolean isTaken) {
    if (site.location == LocationKind.MONITOR || locateLock(lock, site)) {
      if (lock.location != null && lock.location.shared) {
        lock.step = isTaken ? StepCode.LOCK_SHARED : StepCode.UNLOCK_SHARED;
      } else {
        lock.step = isTaken ? StepCode.LOCK : StepCode.UNLOCK;
      }
      open();
      add(lock);
    }
  }

  /** Ends the epoch, as the thread may never wake. False if the call will throw instead. */
  boolean recordWait(PendingAccess lock, AccessSite site) {
    if (!locateLock(lock, site)) {
      return false;
    }
    lock.step = StepCode.WAIT;
    open();
    add(lock);
    end();
    return true;
  }

  /** The step must be the one that {@link #recordWait} has published. */
  void recordWake(PendingAccess lock) {
    lock.step = StepCode.WAKE;
    open();
    add(lock);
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

  /** Whether the thread holds a lock can be asked only now. The call is a fence in any case. */
  private boolean locateLock(PendingAccess lock, AccessSite site) {
    AccessLocation location = new AccessLocation();
    lock.location = location;
    // Not every way to convert or give up its stamps is woven.
    lock.exposes = lock.subject instanceof StampedLock;
    return lock.subject != null
        && tracer.locations.locate(site, lock.subject, null, lock.position, location);
  }
}
