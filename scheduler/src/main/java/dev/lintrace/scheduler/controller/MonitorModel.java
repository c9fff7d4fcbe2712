package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.boot.BlockingHooks;
import dev.lintrace.scheduler.schedule.Step;

/** One thread's use of monitors, permits and interrupts. No wait ends spuriously. */
final class MonitorModel implements BlockingHooks {
  private final ThreadContext context;
  private final ExecutionContext run;

  MonitorModel(ThreadContext context) {
    this.context = context;
    run = context.run;
  }

  void enter(Object object, int site) {
    TrackedObject monitor = run.heap.find(object, context);
    if (monitor.holder() == context.number) {
      context.stepInvisibly(site);
      monitor.entries++;
    } else {
      acquire(monitor, 1, site);
    }
  }

  /** No other thread could have used the time before a release, so it needs no turn of its own. */
  void exit(Object object, int site) {
    TrackedObject monitor = run.heap.find(object, context);
    context.stepInvisibly(site);
    if (--monitor.entries == 0) {
      release(monitor, site);
    }
  }

  boolean holds(Object object) {
    TrackedObject monitor = run.heap.objects.get(object);
    return monitor != null && monitor.holder() == context.number;
  }

  @Override
  public void await(Object object, long nanos, int site) throws InterruptedException {
    TrackedObject monitor = share(object);
    context.step(PendingStep.Kind.WRITE, monitor, TrackedObject.WAITERS, site);
    throwIfInterrupted();
    WaitSet waitSet = monitor.waitSet();
    waitSet.join(context.number);
    context.writeExtra(monitor, TrackedObject.WAITERS, waitSet.hash());
    int entries = monitor.entries;
    release(monitor, site);

    context.next.isTimed = nanos > 0;
    context.step(PendingStep.Kind.WAKE, monitor, TrackedObject.WAITERS, site);
    boolean isNotified = waitSet.leave(context.number);
    context.writeExtra(monitor, TrackedObject.WAITERS, waitSet.hash());
    context.observe(isNotified ? 1 : 0);
    boolean isInterrupted = !isNotified && takeInterrupt(context.self);
    if (!isNotified && !isInterrupted) {
      advanceClock(nanos);
    }
    acquire(monitor, entries, site);
    if (isInterrupted) {
      throw new InterruptedException();
    }
  }

  @Override
  public void signal(Object object, boolean all, int site) {
    TrackedObject monitor = share(object);
    context.step(PendingStep.Kind.WRITE, monitor, TrackedObject.WAITERS, site);
    monitor.waitSet().signal(all);
    context.writeExtra(monitor, TrackedObject.WAITERS, monitor.waitSet().hash());
    context.record(Step.Kind.WRITE, monitor, TrackedObject.MONITOR, site);
  }

  @Override
  public void park(long nanos, int site) {
    TrackedObject self = context.self;
    context.next.isTimed = nanos > 0;
    context.step(PendingStep.Kind.PARK, self, TrackedObject.PERMIT, site);
    boolean hasPermit = self.extra(TrackedObject.PERMIT) != 0;
    boolean isInterrupted = self.extra(TrackedObject.INTERRUPTED) != 0;
    context.writeExtra(self, TrackedObject.PERMIT, 0);
    // The thread is not told why it goes on, but its next iteration may depend on it.
    run.lastFootprint.read(self.location(TrackedObject.INTERRUPTED));
    context.addToReadSet(self, null, TrackedObject.INTERRUPTED, isInterrupted ? 1 : 0, null);
    if (!hasPermit && !isInterrupted) {
      advanceClock(nanos);
    }
  }

  @Override
  public void sleep(long nanos, int site) throws InterruptedException {
    context.step(PendingStep.Kind.READ, context.self, TrackedObject.INTERRUPTED, site);
    throwIfInterrupted();
    advanceClock(nanos);
  }

  @Override
  public void unpark(Thread thread, int site) {
    setFlag(thread, TrackedObject.PERMIT, site);
  }

  @Override
  public void interrupt(Thread thread, int site) {
    setFlag(thread, TrackedObject.INTERRUPTED, site);
  }

  private void setFlag(Thread thread, int slot, int site) {
    TrackedObject target = threadOfTheClient(thread, site);
    context.step(PendingStep.Kind.WRITE, target, slot, site);
    context.writeExtra(target, slot, 1);
  }

  @Override
  public boolean isInterrupted(Thread thread, boolean clears, int site) {
    TrackedObject target = threadOfTheClient(thread, site);
    context.step(
        clears ? PendingStep.Kind.WRITE : PendingStep.Kind.READ,
        target,
        TrackedObject.INTERRUPTED,
        site);
    return clears
        ? takeInterrupt(target)
        : context.readExtra(target, TrackedObject.INTERRUPTED) != 0;
  }

  TrackedObject share(Object object) {
    TrackedObject shared = run.heap.share(object, context);
    context.observe(shared.name);
    return shared;
  }

  private TrackedObject threadOfTheClient(Thread thread, int site) {
    TrackedObject target = share(thread);
    if (!run.controls(target)) {
      context.next.site = site;
      throw context.giveUp("the program uses a thread that is not the client's");
    }
    return target;
  }

  /** Taking a monitor and releasing it again is no change, so a loop that does so can spin. */
  private void acquire(TrackedObject monitor, int entries, int site) {
    if (monitor.confinedTo == null) {
      context.step(PendingStep.Kind.ACQUIRE, monitor, TrackedObject.MONITOR, site);
      run.lastFootprint.write(monitor.location(TrackedObject.MONITOR));
      context.record(Step.Kind.ACQUIRE, monitor, TrackedObject.MONITOR, site);
    } else {
      context.stepInvisibly(site);
    }
    run.heap.setExtra(monitor, TrackedObject.MONITOR, context.number + 1L);
    monitor.entries = entries;
  }

  void release(TrackedObject monitor, int site) {
    run.heap.setExtra(monitor, TrackedObject.MONITOR, 0);
    if (monitor.confinedTo == null) {
      run.lastFootprint.write(monitor.location(TrackedObject.MONITOR));
      context.record(Step.Kind.RELEASE, monitor, TrackedObject.MONITOR, site);
    }
  }

  void throwIfInterrupted() throws InterruptedException {
    if (takeInterrupt(context.self)) {
      throw new InterruptedException();
    }
  }

  boolean takeInterrupt(TrackedObject thread) {
    boolean isInterrupted = context.readExtra(thread, TrackedObject.INTERRUPTED) != 0;
    if (isInterrupted) {
      context.writeExtra(thread, TrackedObject.INTERRUPTED, 0);
    }
    return isInterrupted;
  }

  void advanceClock(long nanos) {
    if (context.readsClock) {
      context.clock += nanos;
      context.loops.forget();
    }
  }
}
