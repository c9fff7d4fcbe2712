package dev.lintrace.agent.calls;

import dev.lintrace.recorder.format.SlowPath;

/** Notified when a call is recorded between two memory accesses of a thread. */
public interface CallBoundaryListener {
  CallBoundaryListener NONE = new CallBoundaryListener() {};

  /** An outermost call or its return is about to be recorded. The thread is muted. */
  default void atBoundary() {}

  /** The agent does something that may act as a fence. */
  default void interrupted(SlowPath cause) {}
}
