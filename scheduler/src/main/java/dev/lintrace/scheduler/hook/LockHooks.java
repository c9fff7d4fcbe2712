package dev.lintrace.scheduler.hook;

/**
 * Takes the place of a {@code ReentrantLock} that is not fair, and of its conditions. The lock's
 * own queue would multiply the states of a search, and no caller can tell them apart. A lock is
 * named by its inner synchronizer, which its conditions know too.
 */
public interface LockHooks {
  void lock(Object lock, int site);

  void lockInterruptibly(Object lock, int site) throws InterruptedException;

  boolean tryLock(Object lock, int site);

  boolean tryLock(Object lock, long nanos, int site) throws InterruptedException;

  /** Whether the calling thread holds the lock, as it must to unlock, await or signal. */
  boolean holds(Object lock);

  void unlock(Object lock, int site);

  boolean isLocked(Object lock, int site);

  /** How often the calling thread holds the lock. */
  int holdCount(Object lock);

  /**
   * False if the time ran out.
   *
   * @param nanos zero for no limit
   */
  boolean await(Object lock, Object condition, long nanos, boolean isInterruptible, int site)
      throws InterruptedException;

  void signal(Object lock, Object condition, boolean all, int site);
}
