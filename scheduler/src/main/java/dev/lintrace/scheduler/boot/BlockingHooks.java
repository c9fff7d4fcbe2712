package dev.lintrace.scheduler.boot;

/**
 * Takes the place of waiting, parking, sleeping and interrupting on a controlled thread. A time is
 * in nanoseconds. For a wait or a park, zero means no limit.
 */
public interface BlockingHooks {
  /** {@code Object.wait}, on a monitor that the thread holds. */
  void await(Object monitor, long nanos, int site) throws InterruptedException;

  /** {@code notify} or {@code notifyAll}, on a monitor that the thread holds. */
  default void signal(Object monitor, boolean all, int site) {}

  void park(long nanos, int site);

  default void unpark(Thread thread, int site) {}

  void sleep(long nanos, int site) throws InterruptedException;

  default void interrupt(Thread thread, int site) {}

  boolean isInterrupted(Thread thread, boolean clears, int site);
}
