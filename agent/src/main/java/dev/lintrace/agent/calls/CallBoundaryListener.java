package dev.lintrace.agent.calls;

import dev.lintrace.recorder.format.SlowPath;

/** Is told when the recording of calls comes between a thread's memory accesses. */
public interface CallBoundaryListener {
  CallBoundaryListener NONE = new CallBoundaryListener() {};

  /** An outermost call or its return is about to be recorded. The thread is muted. */
  default void atBoundary() {}

  /** The agent does something that may act as a fence. */
  default void interrupted(SlowPath cause) {}
}
