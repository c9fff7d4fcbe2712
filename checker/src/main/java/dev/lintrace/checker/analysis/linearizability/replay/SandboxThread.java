package dev.lintrace.checker.analysis.linearizability.replay;

import org.jspecify.annotations.Nullable;

/** A thread that runs the user's code, one call at a time. */
final class SandboxThread extends Thread {
  /** One call, and what was noticed of it. Kept here, as the code may catch any throw. */
  static final class RunningCall {
    final String name;
    long backwardJumps;
    volatile boolean blocked;

    /** Why the call was stopped. */
    volatile @Nullable String refusal;

    /** What the call depended on, other than its object and its arguments. */
    @Nullable String influence;

    RunningCall(String name) {
      this.name = name;
    }
  }

  private final Object handshake = new Object();
  private volatile @Nullable RunningCall runningCall;

  SandboxThread(Runnable work) {
    super(work, "lintrace-replay");
    setDaemon(true);
  }

  static SandboxThread current() {
    return (SandboxThread) Thread.currentThread();
  }

  @Nullable RunningCall runningCall() {
    return runningCall;
  }

  RunningCall enter(String name) {
    RunningCall next = new RunningCall(name);
    runningCall = next;
    return next;
  }

  void leave() {
    synchronized (handshake) {
      runningCall = null;
      Thread.interrupted();
    }
  }

  /** No other thread uses the object, so a wait without a time limit would never end. */
  void wakeIfWaiting(RunningCall watched) {
    synchronized (handshake) {
      if (watched.equals(runningCall) && getState() == Thread.State.WAITING) {
        watched.blocked = true;
        interrupt();
      }
    }
  }
}
