package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.LockHooks;
import dev.lintrace.scheduler.schedule.Step;

/**
 * One thread's use of unfair reentrant locks. A lock is the monitor of its synchronizer, but its
 * release takes a turn of its own, since {@code tryLock} can see the time before it.
 */
final class ReentrantLockModel implements LockHooks {
  private final ThreadContext strand;
  private final ExecutionContext run;
  private final MonitorModel waits;

  ReentrantLockModel(ThreadContext strand, MonitorModel waits) {
    this.strand = strand;
    this.waits = waits;
    run = strand.run;
  }

  @Override
  public void lock(Object object, int site) {
    TrackedObject lock = share(object);
    if (isHeld(lock)) {
      reenter(lock, 1, site);
    } else {
      strand.step(PendingStep.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
      take(lock, site);
    }
  }

  @Override
  public void lockInterruptibly(Object object, int site) throws InterruptedException {
    TrackedObject lock = share(object);
    if (isHeld(lock)) {
      strand.step(PendingStep.Kind.READ, strand.self, TrackedObject.INTERRUPTED, site);
      waits.throwIfInterrupted();
      reenter(lock, 1, site);
    } else {
      stepInterruptibly(PendingStep.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
      waits.throwIfInterrupted();
      take(lock, site);
    }
  }

  @Override
  public boolean tryLock(Object object, int site) {
    TrackedObject lock = share(object);
    if (isHeld(lock)) {
      reenter(lock, 1, site);
      return true;
    } else if (look(PendingStep.Kind.WRITE, lock, site)) {
      return false;
    }
    take(lock, site);
    return true;
  }

  /** One that waits and then succeeds is like one that is made later. */
  @Override
  public boolean tryLock(Object object, long nanos, int site) throws InterruptedException {
    unwindIfOver();
    strand.step(PendingStep.Kind.READ, strand.self, TrackedObject.INTERRUPTED, site);
    waits.throwIfInterrupted();
    boolean isTaken = tryLock(object, site);
    if (!isTaken) {
      waits.letPass(nanos);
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
      strand.step(PendingStep.Kind.WRITE, lock, TrackedObject.MONITOR, site);
      waits.release(lock, site);
      strand.noteLock(lock, false);
    }
  }

  @Override
  public boolean isLocked(Object object, int site) {
    return look(PendingStep.Kind.READ, share(object), site);
  }

  @Override
  public int holdCount(Object object) {
    TrackedObject lock = share(object);
    if (!isHeld(lock)) {
      return 0;
    }
    // A loop that unlocks as long as it holds the lock does not spin.
    strand.loops.forget();
    strand.learn(lock.extra(TrackedObject.HIDDEN));
    return (int) lock.extra(TrackedObject.HIDDEN) + 1;
  }

  @Override
  public boolean await(Object object, Object of, long nanos, boolean isInterruptible, int site)
      throws InterruptedException {
    TrackedObject condition = share(of);
    strand.step(PendingStep.Kind.WRITE, condition, TrackedObject.WAITERS, site);
    if (isInterruptible) {
      waits.throwIfInterrupted();
    }
    TrackedObject lock = share(object);
    long queue = condition.extra(TrackedObject.WAITERS);
    if (ConditionQueue.isFull(queue)) {
      throw strand.giveUp("too many threads wait on one condition");
    }
    strand.writeExtra(condition, TrackedObject.WAITERS, ConditionQueue.with(queue, strand.number));
    long reentries = lock.extra(TrackedObject.HIDDEN);
    strand.learn(reentries);
    run.heap.setExtra(lock, TrackedObject.HIDDEN, 0);
    waits.release(lock, site);

    boolean isSignalled = awaitSignal(condition, nanos, isInterruptible, site);
    boolean isInterrupted = !isSignalled && waits.takeInterrupt(strand.self);
    if (!isSignalled && !isInterrupted) {
      waits.letPass(nanos);
    }
    strand.step(PendingStep.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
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
    strand.step(PendingStep.Kind.WRITE, condition, TrackedObject.WAITERS, site);
    long queue = condition.extra(TrackedObject.WAITERS);
    strand.writeExtra(
        condition, TrackedObject.WAITERS, all ? 0 : ConditionQueue.withoutFirst(queue));
    strand.record(Step.Kind.WRITE, lock, TrackedObject.MONITOR, site);
  }

  private boolean awaitSignal(
      TrackedObject condition, long nanos, boolean isInterruptible, int site) {
    strand.next.isTimed = nanos > 0;
    if (isInterruptible) {
      stepInterruptibly(PendingStep.Kind.SIGNALLED, condition, TrackedObject.WAITERS, site);
    } else {
      strand.step(PendingStep.Kind.SIGNALLED, condition, TrackedObject.WAITERS, site);
    }
    long queue = condition.extra(TrackedObject.WAITERS);
    long others = ConditionQueue.without(queue, strand.number);
    strand.writeExtra(condition, TrackedObject.WAITERS, others);
    strand.learn(queue == others ? 1 : 0);
    return queue == others;
  }

  private void stepInterruptibly(PendingStep.Kind kind, TrackedObject subject, int slot, int site) {
    strand.next.isInterruptible = true;
    strand.step(kind, subject, slot, site);
    strand.next.isInterruptible = false;
  }

  /** Whether any thread holds the lock, once it is this one's turn. */
  private boolean look(PendingStep.Kind kind, TrackedObject lock, int site) {
    strand.step(kind, lock, TrackedObject.MONITOR, site);
    strand.record(Step.Kind.READ, lock, TrackedObject.MONITOR, site);
    return strand.readExtra(lock, TrackedObject.MONITOR) != 0;
  }

  /** A round of a loop that ends with the lock still held has changed something. */
  private void take(TrackedObject lock, int site) {
    strand.saw(lock, null, TrackedObject.MONITOR, 0, null);
    run.made.write(lock.location(TrackedObject.MONITOR));
    strand.record(Step.Kind.ACQUIRE, lock, TrackedObject.MONITOR, site);
    run.heap.setExtra(lock, TrackedObject.MONITOR, strand.number + 1L);
    strand.noteLock(lock, true);
  }

  /** The count is part of the state, as a lock can be held from one call to the next. */
  private void reenter(TrackedObject lock, int change, int site) {
    strand.stepInvisibly(site);
    run.heap.setExtra(lock, TrackedObject.HIDDEN, lock.extra(TrackedObject.HIDDEN) + change);
    strand.changed();
  }

  private boolean isHeld(TrackedObject lock) {
    boolean isHeld = lock.holder() == strand.number;
    strand.learn(isHeld ? 1 : 0);
    return isHeld;
  }

  private TrackedObject share(Object object) {
    unwindIfOver();
    return waits.share(object);
  }

  private void unwindIfOver() {
    if (run.isOver()) {
      throw new ExecutionAborted();
    }
  }
}
