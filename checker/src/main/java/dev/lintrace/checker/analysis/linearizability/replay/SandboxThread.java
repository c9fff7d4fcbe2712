package dev.lintrace.checker.analysis.linearizability.replay;

import org.jspecify.annotations.Nullable;

/** A thread that runs the user's code, one call at a time. */
final class SandboxThread extends Thread {
  /** One call, and what was noticed of it. Code that catches everything cannot undo these. */
  static final class Turn {
    final String name;
    long laps;
    volatile boolean blocked;

    /** Why the call was stopped. */
    volatile @Nullable String refusal;

    /** What the call depended on, other than its object and its arguments. */
    @Nullable String influence;

    Turn(String name) {
      this.name = name;
    }
  }

  private final Object handshake = new Object();
  private volatile @Nullable Turn turn;

  SandboxThread(Runnable work) {
    super(work, "lintrace-replay");
    setDaemon(true);
  }

  static SandboxThread current() {
    return (SandboxThread) Thread.currentThread();
  }

  @Nullable Turn turn() {
    return turn;
  }

  Turn enter(String name) {
    Turn next = new Turn(name);
    turn = next;
    return next;
  }

  void leave() {
    synchronized (handshake) {
      turn = null;
      Thread.interrupted();
    }
  }

  /** No other thread uses the object, so a wait without a time limit would never end. */
  void wakeIfWaiting(Turn watched) {
    synchronized (handshake) {
      if (watched.equals(turn) && getState() == Thread.State.WAITING) {
        watched.blocked = true;
        interrupt();
      }
    }
  }
}
