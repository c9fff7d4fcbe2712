package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.LockHooks;
import dev.lintrace.scheduler.schedule.Step;

/**
 * One thread's use of unfair reentrant locks. A lock is the monitor of its synchronizer, but its
 * release takes a turn of its own, since {@code tryLock} can see the time before it.
 */
final class ReentrantLockModel implements LockHooks {
  private final ThreadContext context;
  private final ExecutionContext run;
  private final MonitorModel monitors;

  ReentrantLockModel(ThreadContext context, MonitorModel monitors) {
    this.context = context;
    this.monitors = monitors;
    run = context.run;
  }

  @Override
  public void lock(Object object, int site) {
    TrackedObject lock = share(object);
    if (isHeld(lock)) {
      reenter(lock, 1, site);
    } else {
      context.step(PendingStep.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
      take(lock, site);
    }
  }

  @Override
  public void lockInterruptibly(Object object, int site) throws InterruptedException {
    TrackedObject lock = share(object);
    if (isHeld(lock)) {
      context.step(PendingStep.Kind.READ, context.self, TrackedObject.INTERRUPTED, site);
      monitors.throwIfInterrupted();
      reenter(lock, 1, site);
    } else {
      context.next.isInterruptible = true;
      context.step(PendingStep.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
      monitors.throwIfInterrupted();
      take(lock, site);
    }
  }

  @Override
  public boolean tryLock(Object object, int site) {
    TrackedObject lock = share(object);
    if (isHeld(lock)) {
      reenter(lock, 1, site);
      return true;
    } else if (readLockState(PendingStep.Kind.WRITE, lock, site)) {
      return false;
    }
    take(lock, site);
    return true;
  }

  /** An attempt that waits and then succeeds is equivalent to one that is made later. */
  @Override
  public boolean tryLock(Object object, long nanos, int site) throws InterruptedException {
    run.unwindIfOver();
    context.step(PendingStep.Kind.READ, context.self, TrackedObject.INTERRUPTED, site);
    monitors.throwIfInterrupted();
    boolean isTaken = tryLock(object, site);
    if (!isTaken) {
      monitors.advanceClock(nanos);
    }
    return isTaken;
  }

  @Override
  public boolean holds(Object object) {
    return isHeld(share(object));
  }

  @Override
  public void unlock(Object object, int site) {
    TrackedObject lock = share(object);
    if (lock.extra(TrackedObject.HIDDEN) > 0) {
      reenter(lock, -1, site);
    } else {
      context.step(PendingStep.Kind.WRITE, lock, TrackedObject.MONITOR, site);
      monitors.release(lock, site);
      context.noteLock(lock, false);
    }
  }

  @Override
  public boolean isLocked(Object object, int site) {
    return readLockState(PendingStep.Kind.READ, share(object), site);
  }

  @Override
  public int holdCount(Object object) {
    TrackedObject lock = share(object);
    if (!isHeld(lock)) {
      return 0;
    }
    // A loop that unlocks as long as it holds the lock does not spin.
    context.loops.forget();
    context.observe(lock.extra(TrackedObject.HIDDEN));
    return (int) lock.extra(TrackedObject.HIDDEN) + 1;
  }

  @Override
  public boolean await(Object object, Object of, long nanos, boolean isInterruptible, int site)
      throws InterruptedException {
    TrackedObject condition = share(of);
    context.step(PendingStep.Kind.WRITE, condition, TrackedObject.WAITERS, site);
    if (isInterruptible) {
      monitors.throwIfInterrupted();
    }
    TrackedObject lock = share(object);
    long queue = condition.extra(TrackedObject.WAITERS);
    if (ConditionQueue.isFull(queue)) {
      throw context.giveUp("too many threads wait on one condition");
    }
    context.writeExtra(
        condition, TrackedObject.WAITERS, ConditionQueue.with(queue, context.number));
    long reentries = lock.extra(TrackedObject.HIDDEN);
    context.observe(reentries);
    run.heap.setExtra(lock, TrackedObject.HIDDEN, 0);
    monitors.release(lock, site);

    boolean isSignalled = awaitSignal(condition, nanos, isInterruptible, site);
    boolean isInterrupted = !isSignalled && monitors.takeInterrupt(context.self);
    if (!isSignalled && !isInterrupted) {
      monitors.advanceClock(nanos);
    }
    context.step(PendingStep.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
    take(lock, site);
    run.heap.setExtra(lock, TrackedObject.HIDDEN, reentries);
    if (isInterrupted) {
      throw new InterruptedException();
    }
    return isSignalled;
  }

  @Override
  public void signal(Object object, Object of, boolean all, int site) {
    TrackedObject lock = share(object);
    TrackedObject condition = share(of);
    context.step(PendingStep.Kind.WRITE, condition, TrackedObject.WAITERS, site);
    long queue = condition.extra(TrackedObject.WAITERS);
    context.writeExtra(
        condition, TrackedObject.WAITERS, all ? 0 : ConditionQueue.withoutFirst(queue));
    context.record(Step.Kind.WRITE, lock, TrackedObject.MONITOR, site);
  }

  private boolean awaitSignal(
      TrackedObject condition, long nanos, boolean isInterruptible, int site) {
    context.next.isTimed = nanos > 0;
    context.next.isInterruptible = isInterruptible;
    context.step(PendingStep.Kind.SIGNALLED, condition, TrackedObject.WAITERS, site);
    long queue = condition.extra(TrackedObject.WAITERS);
    long others = ConditionQueue.without(queue, context.number);
    context.writeExtra(condition, TrackedObject.WAITERS, others);
    context.observe(queue == others ? 1 : 0);
    return queue == others;
  }

  /** Whether any thread holds the lock, once it is this one's turn. */
  private boolean readLockState(PendingStep.Kind kind, TrackedObject lock, int site) {
    context.step(kind, lock, TrackedObject.MONITOR, site);
    context.record(Step.Kind.READ, lock, TrackedObject.MONITOR, site);
    return context.readExtra(lock, TrackedObject.MONITOR) != 0;
  }

  /** An iteration of a loop that ends with the lock still held has changed something. */
  private void take(TrackedObject lock, int site) {
    context.addToReadSet(lock, null, TrackedObject.MONITOR, 0, null);
    run.lastFootprint.write(lock.location(TrackedObject.MONITOR));
    context.record(Step.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
    run.heap.setExtra(lock, TrackedObject.MONITOR, context.number + 1L);
    context.noteLock(lock, true);
  }

  /** The count is part of the state, as a lock can be held from one call to the next. */
  private void reenter(TrackedObject lock, int change, int site) {
    context.stepInvisibly(site);
    run.heap.setExtra(lock, TrackedObject.HIDDEN, lock.extra(TrackedObject.HIDDEN) + change);
    context.changed();
  }

  private boolean isHeld(TrackedObject lock) {
    boolean isHeld = lock.holder() == context.number;
    context.observe(isHeld ? 1 : 0);
    return isHeld;
  }

  private TrackedObject share(Object object) {
    run.unwindIfOver();
    return monitors.share(object);
  }
}
