package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.recorder.format.StepCode;
import java.util.concurrent.locks.StampedLock;

/**
 * The steps of monitors and locks. Taking one is recorded after it happens and giving it up before,
 * so a recorded hold lies within the true one. The thread must be muted.
 */
final class LockStepRecorder {
  private LockStepRecorder() {}

  /** Records that the lock was taken, or is about to be given up, unless that call will throw. */
  static void hold(ThreadEpochs epochs, PendingAccess lock, AccessSite site, boolean isTaken) {
    if (site.location == LocationKind.MONITOR || lookUp(epochs, lock, site)) {
      if (lock.location != null && lock.location.shared) {
        lock.step = isTaken ? StepCode.LOCK_SHARED : StepCode.UNLOCK_SHARED;
      } else {
        lock.step = isTaken ? StepCode.LOCK : StepCode.UNLOCK;
      }
      epochs.open();
      epochs.add(lock);
    }
  }

  /** Ends the epoch, as the thread may never wake. False if the call will throw instead. */
  static boolean await(ThreadEpochs epochs, PendingAccess lock, AccessSite site) {
    if (!lookUp(epochs, lock, site)) {
      return false;
    }
    lock.step = StepCode.WAIT;
    epochs.open();
    epochs.add(lock);
    epochs.end();
    return true;
  }

  /** The step must be the one that {@link #await} has published. */
  static void wake(ThreadEpochs epochs, PendingAccess lock) {
    lock.step = StepCode.WAKE;
    epochs.open();
    epochs.add(lock);
  }

  /** Whether the thread holds a lock can be asked only now. The call is a fence in any case. */
  private static boolean lookUp(ThreadEpochs epochs, PendingAccess lock, AccessSite site) {
    AccessLocation location = new AccessLocation();
    lock.location = location;
    // Not every way to convert or give up its stamps is woven.
    lock.exposes = lock.subject instanceof StampedLock;
    return lock.subject != null
        && epochs.tracer.locations.locate(site, lock.subject, null, lock.position, location);
  }
}
