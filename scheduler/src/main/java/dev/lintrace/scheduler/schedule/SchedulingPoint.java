package dev.lintrace.scheduler.schedule;

import java.util.List;

/** A program between two transitions. It and its footprints hold only while the scheduler runs. */
public interface SchedulingPoint {
  /** The threads that can take a step, as bits. */
  int enabled();

  /** The threads that have calls left to finish, enabled or not, as bits. */
  int unfinished();

  /**
   * What is known of an unfinished thread's next transition. It must hold every location that
   * decides whether the thread is enabled, both while it is and while it is not: the lock that it
   * is about to take, its permit, all that its spin loop read. Anything more is optional.
   */
  Footprint nextFootprint(int thread);

  /** All that the last transition did to what threads share; empty before the first. */
  Footprint lastFootprint();

  /** Equal for two states only if they have the same history and the same futures. */
  StateHash state();

  /**
   * A cheap hash of the last transition: its places and the values that it read. Two runs with the
   * same schedule have diverged if it differs.
   */
  long digest();

  /** Where an unfinished thread stands. Cheap: it is asked for at every new transition. */
  StackTraceElement site(int thread);

  /** The frames of an unfinished thread, innermost first. */
  List<StackTraceElement> stack(int thread);

  /** The index of the call that an unfinished thread is in, or is about to begin. */
  int call(int thread);
}
