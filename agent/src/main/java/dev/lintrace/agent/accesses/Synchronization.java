package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.Step;
import java.util.concurrent.locks.StampedLock;

/**
 * The steps of monitors and locks. Taking one is recorded after it happens and giving it up before,
 * so a recorded hold lies within the true one. The guard must be up.
 */
final class Synchronization {
  private Synchronization() {}

  /** Records that the lock was taken, or is about to be given up, unless that call will throw. */
  static void hold(Bursts bursts, Sighting lock, AccessSite site, boolean isTaken)
      throws ReflectiveOperationException {
    if (site.target == Target.MONITOR || lookUp(bursts, lock, site)) {
      if (lock.location != null && lock.location.shared) {
        lock.step = isTaken ? Step.LOCK_SHARED : Step.UNLOCK_SHARED;
      } else {
        lock.step = isTaken ? Step.LOCK : Step.UNLOCK;
      }
      bursts.open();
      bursts.add(lock);
    }
  }

  /** Ends the burst, as the thread may never wake. False if the call will throw instead. */
  static boolean await(Bursts bursts, Sighting lock, AccessSite site)
      throws ReflectiveOperationException {
    if (!lookUp(bursts, lock, site)) {
      return false;
    }
    lock.step = Step.WAIT;
    bursts.open();
    bursts.add(lock);
    bursts.end();
    return true;
  }

  /** The step must be the one that {@link #await} has published. */
  static void wake(Bursts bursts, Sighting lock) {
    lock.step = Step.WAKE;
    bursts.open();
    bursts.add(lock);
  }

  /** Whether the thread holds a lock can be asked only now. The call is a fence in any case. */
  private static boolean lookUp(Bursts bursts, Sighting lock, AccessSite site)
      throws ReflectiveOperationException {
    Location location = new Location();
    lock.location = location;
    // Not every way to convert or give up its stamps is woven.
    lock.exposes = lock.subject instanceof StampedLock;
    return lock.subject != null
        && bursts.tracer.locator.locate(site, lock.subject, null, lock.position, location);
  }
}
