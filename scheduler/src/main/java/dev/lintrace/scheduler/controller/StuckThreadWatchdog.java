package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for an execution, and ends it if a thread is stuck in code that is not woven. It counts its
 * own polls rather than time, so a JVM that was paused as a whole is not taken for a stuck thread.
 */
final class StuckThreadWatchdog {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** The polls for which a thread may be blocked. */
  private static final int MAX_BLOCKED_POLLS = 20;

  /** The polls for which it may run without progress: in native code, or loading classes. */
  private static final int MAX_SILENT_POLLS = 400;

  private static final long UNWIND_POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(20);
  private static final int MAX_UNWIND_POLLS = 10_000;

  private StuckThreadWatchdog() {}

  static void await(ExecutionContext run) {
    boolean isInterrupted = false;
    long progress = -1;
    int silent = 0;
    int blocked = 0;
    while (!run.done.opensWithin(POLL_NANOS)) {
      isInterrupted |= Thread.interrupted();
      ThreadContext context = run.current;
      long now = (long) run.transitions << Integer.SIZE | context.iterations;
      boolean runs = context.worker.thread.getState() == Thread.State.RUNNABLE;
      silent = now == progress ? silent + 1 : 0;
      blocked = now == progress && !runs ? blocked + 1 : 0;
      progress = now;
      if (blocked > MAX_BLOCKED_POLLS || silent > MAX_SILENT_POLLS) {
        run.conclude(new Execution.CutShort(whereStuck(context.worker.thread)), context);
        context.worker.retire();
      }
    }
    if (isInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Gets back the workers that were still in a call, and retires any that does not come. */
  static void unwind(ExecutionContext run) {
    for (ThreadContext context : run.threads) {
      if (context.isRunning && context != run.current) {
        context.worker.gate.open();
      }
    }
    for (ThreadContext context : run.threads) {
      PooledThread worker = context.worker;
      for (int polls = 0; context.isRunning && !worker.isRetired; polls++) {
        if (polls == MAX_UNWIND_POLLS) {
          worker.retire();
        }
        LockSupport.parkNanos(UNWIND_POLL_NANOS);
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
