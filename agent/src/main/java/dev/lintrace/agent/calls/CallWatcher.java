package dev.lintrace.agent.calls;

import dev.lintrace.recorder.format.SlowPath;

/** Is told when the recording of calls comes between a thread's memory accesses. */
public interface CallWatcher {
  CallWatcher NONE = new CallWatcher() {};

  /** An outermost call or its return is about to be recorded. The guard is up. */
  default void atBoundary() {}

  /** The agent does something that may act as a fence. */
  default void interrupted(SlowPath cause) {}
}
