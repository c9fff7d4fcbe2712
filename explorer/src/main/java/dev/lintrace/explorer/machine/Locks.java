package dev.lintrace.explorer.machine;

import dev.lintrace.checker.trace.event.Action;
import dev.lintrace.explorer.hook.LockHooks;

/**
 * One thread's use of unfair reentrant locks. A lock is the monitor of its synchronizer, but its
 * release takes a turn of its own, since {@code tryLock} can see the time before it.
 */
final class Locks implements LockHooks {
  private final Strand strand;
  private final Run run;
  private final Waits waits;

  Locks(Strand strand, Waits waits) {
    this.strand = strand;
    this.waits = waits;
    run = strand.run;
  }

  @Override
  public void lock(Object object, int site) {
    Tracked lock = share(object);
    if (isHeld(lock)) {
      reenter(lock, 1, site);
    } else {
      strand.step(Step.Kind.ACQUIRE, lock, Tracked.MONITOR, site);
      take(lock, site);
    }
  }

  @Override
  public void lockInterruptibly(Object object, int site) throws InterruptedException {
    Tracked lock = share(object);
    if (isHeld(lock)) {
      strand.step(Step.Kind.READ, strand.self, Tracked.INTERRUPTED, site);
      waits.throwIfInterrupted();
      reenter(lock, 1, site);
    } else {
      stepInterruptibly(Step.Kind.ACQUIRE, lock, Tracked.MONITOR, site);
      waits.throwIfInterrupted();
      take(lock, site);
    }
  }

  @Override
  public boolean tryLock(Object object, int site) {
    Tracked lock = share(object);
    if (isHeld(lock)) {
      reenter(lock, 1, site);
      return true;
    } else if (look(Step.Kind.WRITE, lock, site)) {
      return false;
    }
    take(lock, site);
    return true;
  }

  /** One that waits and then succeeds is like one that is made later. */
  @Override
  public boolean tryLock(Object object, long nanos, int site) throws InterruptedException {
    unwindIfOver();
    strand.step(Step.Kind.READ, strand.self, Tracked.INTERRUPTED, site);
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
    Tracked lock = share(object);
    if (lock.extra(Tracked.HIDDEN) > 0) {
      reenter(lock, -1, site);
    } else {
      strand.step(Step.Kind.WRITE, lock, Tracked.MONITOR, site);
      waits.release(lock, site);
      strand.noteLock(lock, false);
    }
  }

  @Override
  public boolean isLocked(Object object, int site) {
    return look(Step.Kind.READ, share(object), site);
  }

  @Override
  public int holdCount(Object object) {
    Tracked lock = share(object);
    if (!isHeld(lock)) {
      return 0;
    }
    // A loop that unlocks as long as it holds the lock does not spin.
    strand.loops.forget();
    strand.learn(lock.extra(Tracked.HIDDEN));
    return (int) lock.extra(Tracked.HIDDEN) + 1;
  }

  @Override
  public boolean await(Object object, Object of, long nanos, boolean isInterruptible, int site)
      throws InterruptedException {
    Tracked condition = share(of);
    strand.step(Step.Kind.WRITE, condition, Tracked.WAITERS, site);
    if (isInterruptible) {
      waits.throwIfInterrupted();
    }
    Tracked lock = share(object);
    long queue = condition.extra(Tracked.WAITERS);
    if (WaitQueue.isFull(queue)) {
      throw strand.giveUp("too many threads wait on one condition");
    }
    strand.writeExtra(condition, Tracked.WAITERS, WaitQueue.with(queue, strand.number));
    long reentries = lock.extra(Tracked.HIDDEN);
    strand.learn(reentries);
    run.heap.setExtra(lock, Tracked.HIDDEN, 0);
    waits.release(lock, site);

    boolean isSignalled = awaitSignal(condition, nanos, isInterruptible, site);
    boolean isInterrupted = !isSignalled && waits.takeInterrupt(strand.self);
    if (!isSignalled && !isInterrupted) {
      waits.letPass(nanos);
    }
    strand.step(Step.Kind.ACQUIRE, lock, Tracked.MONITOR, site);
    take(lock, site);
    run.heap.setExtra(lock, Tracked.HIDDEN, reentries);
    if (isInterrupted) {
      throw new InterruptedException();
    }
    return isSignalled;
  }

  @Override
  public void signal(Object object, Object of, boolean all, int site) {
    Tracked lock = share(object);
    Tracked condition = share(of);
    strand.step(Step.Kind.WRITE, condition, Tracked.WAITERS, site);
    long queue = condition.extra(Tracked.WAITERS);
    strand.writeExtra(condition, Tracked.WAITERS, all ? 0 : WaitQueue.withoutFirst(queue));
    strand.record(Action.WRITE, lock, Tracked.MONITOR, site);
  }

  private boolean awaitSignal(Tracked condition, long nanos, boolean isInterruptible, int site) {
    strand.next.isTimed = nanos > 0;
    if (isInterruptible) {
      stepInterruptibly(Step.Kind.SIGNALLED, condition, Tracked.WAITERS, site);
    } else {
      strand.step(Step.Kind.SIGNALLED, condition, Tracked.WAITERS, site);
    }
    long queue = condition.extra(Tracked.WAITERS);
    long others = WaitQueue.without(queue, strand.number);
    strand.writeExtra(condition, Tracked.WAITERS, others);
    strand.learn(queue == others ? 1 : 0);
    return queue == others;
  }

  private void stepInterruptibly(Step.Kind kind, Tracked subject, int slot, int site) {
    strand.next.isInterruptible = true;
    strand.step(kind, subject, slot, site);
    strand.next.isInterruptible = false;
  }

  /** Whether any thread holds the lock, once it is this one's turn. */
  private boolean look(Step.Kind kind, Tracked lock, int site) {
    strand.step(kind, lock, Tracked.MONITOR, site);
    strand.record(Action.READ, lock, Tracked.MONITOR, site);
    return strand.readExtra(lock, Tracked.MONITOR) != 0;
  }

  /** A round of a loop that ends with the lock still held has changed something. */
  private void take(Tracked lock, int site) {
    strand.saw(lock, null, Tracked.MONITOR, 0, null);
    run.made.write(lock.location(Tracked.MONITOR));
    strand.record(Action.ACQUIRE, lock, Tracked.MONITOR, site);
    run.heap.setExtra(lock, Tracked.MONITOR, strand.number + 1L);
    strand.noteLock(lock, true);
  }

  /** The count is part of the state, as a lock can be held from one call to the next. */
  private void reenter(Tracked lock, int change, int site) {
    strand.stepInvisibly(site);
    run.heap.setExtra(lock, Tracked.HIDDEN, lock.extra(Tracked.HIDDEN) + change);
    strand.changed();
  }

  private boolean isHeld(Tracked lock) {
    boolean isHeld = lock.holder() == strand.number;
    strand.learn(isHeld ? 1 : 0);
    return isHeld;
  }

  private Tracked share(Object object) {
    unwindIfOver();
    return waits.share(object);
  }

  private void unwindIfOver() {
    if (run.isOver()) {
      throw new Abort();
    }
  }
}
