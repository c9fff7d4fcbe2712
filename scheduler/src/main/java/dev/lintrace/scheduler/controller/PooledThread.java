package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.weave.ControlledThread;
import org.jspecify.annotations.Nullable;

/** A pooled thread, which runs the same thread of the client in every execution. */
final class PooledThread {
  final TurnGate gate = new TurnGate();
  final TrustedSynchronizers synchronizers = new TrustedSynchronizers();
  final ControlledThread thread;

  /** What it runs when its gate next opens while it is idle. */
  @Nullable Runnable task;

  volatile boolean isRetired;

  PooledThread(int number) {
    thread = new ControlledThread(this::work, "lintrace-explorer-" + (number + 1));
    thread.start();
  }

  /** Ends the thread, if it ever comes back from what it is doing. */
  void retire() {
    isRetired = true;
    thread.interrupt();
    gate.open();
  }

  private void work() {
    while (!isRetired) {
      gate.pass();
      if (task != null && !isRetired) {
        task.run();
      }
    }
  }
}
