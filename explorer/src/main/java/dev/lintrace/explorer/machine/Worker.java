package dev.lintrace.explorer.machine;

import dev.lintrace.explorer.hook.ControlledThread;
import org.jspecify.annotations.Nullable;

/** A pooled thread, which plays the same thread of every execution. */
final class Worker {
  final Gate gate = new Gate();
  final Synchronizers synchronizers = new Synchronizers();
  final ControlledThread thread;

  /** What it runs when its gate next opens while it is idle. */
  @Nullable Runnable task;

  private volatile boolean isRetired;

  Worker(int number) {
    thread = new ControlledThread(this::work, "lintrace-explorer-" + (number + 1));
    thread.start();
  }

  /** Ends the thread, if it ever comes back from what it is doing. */
  void retire() {
    isRetired = true;
    thread.interrupt();
    gate.open();
  }

  boolean isRetired() {
    return isRetired;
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
