package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.weave.ControlledThread;
import java.util.Arrays;

/**
 * The JDK's synchronizers that are woven through to their compare-and-sets. They are trusted to be
 * correct, so a call of one is not preempted until it parks or returns. To explore the races within
 * their queues would multiply the states of every class that uses them.
 */
final class TrustedSynchronizers {
  /** In place of an activation. */
  static final long NONE = 0;

  private static final byte UNSEEN = 0;
  private static final byte OTHER = 1;
  private static final byte HELPER = 2;
  private static final byte TRUSTED = 3;

  private static final String LOCKS = "java.util.concurrent.locks.";
  private static final String[] TRUSTED_CLASSES = {
    LOCKS + "ReentrantLock",
    LOCKS + "ReentrantReadWriteLock",
    LOCKS + "AbstractQueuedSynchronizer$ConditionObject",
    LOCKS + "AbstractQueuedLongSynchronizer$ConditionObject",
    LOCKS + "StampedLock",
    "java.util.concurrent.Semaphore",
    "java.util.concurrent.CountDownLatch"
  };

  /** By site. */
  private byte[] kinds = {};

  /**
   * The activation of the synchronizer's method within which the thread is at this site. One that
   * the client calls is the object being explored, and is not trusted.
   */
  long operation(ControlledThread thread, int site) {
    if (kind(site) == OTHER) {
      return NONE;
    }
    int[] callers = thread.callers();
    int outermost = site;
    for (int up = 0; up < callers.length; up++) {
      if (kind(callers[up]) == OTHER) {
        return kind(outermost) == TRUSTED ? thread.activation(up) : NONE;
      }
      outermost = callers[up];
    }
    return NONE;
  }

  private byte kind(int site) {
    if (site >= kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * site + 1);
    }
    if (kinds[site] == UNSEEN) {
      kinds[site] = classify(Sites.get(site).getClassName());
    }
    return kinds[site];
  }

  private static byte classify(String className) {
    for (String trusted : TRUSTED_CLASSES) {
      if (className.startsWith(trusted)) {
        return TRUSTED;
      }
    }
    // A condition parks by way of the pool's managedBlock.
    boolean helps =
        className.startsWith(LOCKS) || className.equals("java.util.concurrent.ForkJoinPool");
    return helps ? HELPER : OTHER;
  }
}
