package dev.lintrace.scheduler.schedule;

/**
 * A scheduling strategy: it chooses the thread that runs next. It is called by one thread at a
 * time, and must not throw.
 */
public interface Scheduler {
  /**
   * Ends the scheduling. The controller asks no more and runs the program to its end, preempting
   * only a thread that would otherwise starve the others.
   */
  int FINISH = -1;

  /**
   * Called before every transition, even if only one thread is enabled, and once more when none is.
   * A run that is cut short, or that breaks an invariant, may end without that last call.
   *
   * @return an enabled thread, or {@link #FINISH}
   */
  int chooseNextThread(SchedulingPoint now);

  /**
   * Whether every access, call and return is a transition of its own. If not, a transition is one
   * visible step and the invisible ones around it; a call is then fused with its first visible
   * step, and a return with its last.
   */
  boolean seesInvisibleSteps();

  /** Whether {@link Execution#steps} is to be filled. */
  default boolean recordsSteps() {
    return false;
  }
}
