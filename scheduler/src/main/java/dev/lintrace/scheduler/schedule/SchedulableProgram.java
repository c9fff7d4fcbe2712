package dev.lintrace.scheduler.schedule;

/** A client of an object, which can be run again and again. Threads are numbered from 0. */
@FunctionalInterface
public interface SchedulableProgram {
  /** Sets of threads are the bits of an {@code int}. */
  int MAX_THREADS = 31;

  /** Runs once, from a fresh object, in the order that the scheduler gives. */
  Execution run(Scheduler scheduler);
}
