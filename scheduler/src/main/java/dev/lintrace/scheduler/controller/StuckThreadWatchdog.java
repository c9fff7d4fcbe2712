package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for an execution, and ends it if a thread is stuck in code that is not woven. It counts its
 * own looks rather than time, so a JVM that was paused as a whole is not taken for a stuck thread.
 */
final class StuckThreadWatchdog {
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** The looks for which a thread may be blocked. */
  private static final int BLOCKED_LOOKS = 20;

  /** The looks for which it may run without a sign of life: in native code, or loading classes. */
  private static final int SILENT_LOOKS = 400;

  private static final long UNWINDING_NAP_NANOS = TimeUnit.MICROSECONDS.toNanos(20);
  private static final int UNWINDING_NAPS = 10_000;

  private StuckThreadWatchdog() {}

  static void await(ExecutionContext run) {
    boolean isInterrupted = false;
    long progress = -1;
    int silent = 0;
    int blocked = 0;
    while (!run.done.opensWithin(LOOK_NANOS)) {
      isInterrupted |= Thread.interrupted();
      ThreadContext strand = run.current;
      long now = (long) run.transitions << Integer.SIZE | strand.rounds;
      boolean runs = strand.worker.thread.getState() == Thread.State.RUNNABLE;
      silent = now == progress ? silent + 1 : 0;
      blocked = now == progress && !runs ? blocked + 1 : 0;
      progress = now;
      if (blocked > BLOCKED_LOOKS || silent > SILENT_LOOKS) {
        run.conclude(new Execution.CutShort(whereStuck(strand.worker.thread)), strand);
        strand.worker.retire();
      }
    }
    if (isInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Gets back the workers that were still in a call, and retires any that does not come. */
  static void unwind(ExecutionContext run, ExecutionDriver[] players) {
    for (ExecutionDriver player : players) {
      if (player.isPlaying && player.strand != run.current) {
        player.strand.worker.gate.open();
      }
    }
    for (ExecutionDriver player : players) {
      PooledThread worker = player.strand.worker;
      for (int naps = 0; player.isPlaying && !worker.isRetired(); naps++) {
        if (naps == UNWINDING_NAPS) {
          worker.retire();
        }
        LockSupport.parkNanos(UNWINDING_NAP_NANOS);
      }
    }
  }

  private static IncompleteReason whereStuck(Thread thread) {
    String callee = "code";
    for (StackTraceElement frame : thread.getStackTrace()) {
      if (frame.getModuleName() == null) {
        return new IncompleteReason(
            "a thread is stuck in " + callee + " that is not woven",
            new StackTraceElement(
                frame.getClassName(),
                frame.getMethodName(),
                frame.getFileName(),
                Math.max(0, frame.getLineNumber())));
      }
      callee = frame.getClassName() + "." + frame.getMethodName() + ", code";
    }
    return new IncompleteReason("a thread is stuck in code that is not woven", null);
  }
}
