package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.Step;

/** One thread's use of monitors, permits and interrupts. No wait ends spuriously. */
final class MonitorModel {
  private final ThreadContext strand;
  private final ExecutionContext run;

  MonitorModel(ThreadContext strand) {
    this.strand = strand;
    run = strand.run;
  }

  void enter(Object object, int site) {
    TrackedObject monitor = run.heap.find(object, strand);
    if (monitor.holder() == strand.number) {
      strand.stepInvisibly(site);
      monitor.entries++;
    } else {
      acquire(monitor, 1, site);
    }
  }

  /** No other thread could have used the time before a release, so it needs no turn of its own. */
  void exit(Object object, int site) {
    TrackedObject monitor = run.heap.find(object, strand);
    strand.stepInvisibly(site);
    if (--monitor.entries == 0) {
      release(monitor, site);
    }
  }

  boolean holds(Object object) {
    TrackedObject monitor = run.heap.known(object);
    return monitor != null && monitor.holder() == strand.number;
  }

  void await(Object object, long nanos, int site) throws InterruptedException {
    TrackedObject monitor = share(object);
    strand.step(PendingStep.Kind.WRITE, monitor, TrackedObject.WAITERS, site);
    throwIfInterrupted();
    WaitSet waitSet = monitor.waitSet();
    waitSet.join(strand.number);
    strand.writeExtra(monitor, TrackedObject.WAITERS, waitSet.hash());
    int entries = monitor.entries;
    release(monitor, site);

    strand.next.isTimed = nanos > 0;
    strand.step(PendingStep.Kind.WAKE, monitor, TrackedObject.WAITERS, site);
    boolean isNotified = waitSet.leave(strand.number);
    strand.writeExtra(monitor, TrackedObject.WAITERS, waitSet.hash());
    strand.learn(isNotified ? 1 : 0);
    boolean isInterrupted = !isNotified && takeInterrupt(strand.self);
    if (!isNotified && !isInterrupted) {
      letPass(nanos);
    }
    acquire(monitor, entries, site);
    if (isInterrupted) {
      throw new InterruptedException();
    }
  }

  void signal(Object object, boolean all, int site) {
    TrackedObject monitor = share(object);
    strand.step(PendingStep.Kind.WRITE, monitor, TrackedObject.WAITERS, site);
    monitor.waitSet().signal(all);
    strand.writeExtra(monitor, TrackedObject.WAITERS, monitor.waitSet().hash());
    strand.record(Step.Kind.WRITE, monitor, TrackedObject.MONITOR, site);
  }

  void park(long nanos, int site) {
    TrackedObject self = strand.self;
    strand.next.isTimed = nanos > 0;
    strand.step(PendingStep.Kind.PARK, self, TrackedObject.PERMIT, site);
    boolean hasPermit = self.extra(TrackedObject.PERMIT) != 0;
    boolean isInterrupted = self.extra(TrackedObject.INTERRUPTED) != 0;
    strand.writeExtra(self, TrackedObject.PERMIT, 0);
    // The thread is not told why it goes on, but its next round may depend on it.
    run.made.read(self.location(TrackedObject.INTERRUPTED));
    strand.saw(self, null, TrackedObject.INTERRUPTED, isInterrupted ? 1 : 0, null);
    if (!hasPermit && !isInterrupted) {
      letPass(nanos);
    }
  }

  void sleep(long nanos, int site) throws InterruptedException {
    strand.step(PendingStep.Kind.READ, strand.self, TrackedObject.INTERRUPTED, site);
    throwIfInterrupted();
    letPass(nanos);
  }

  /** Gives a thread its permit, or interrupts it. */
  void raise(Thread thread, int slot, int site) {
    TrackedObject target = threadOfTheClient(thread, site);
    strand.step(PendingStep.Kind.WRITE, target, slot, site);
    strand.writeExtra(target, slot, 1);
  }

  boolean isInterrupted(Thread thread, boolean clears, int site) {
    TrackedObject target = threadOfTheClient(thread, site);
    strand.step(
        clears ? PendingStep.Kind.WRITE : PendingStep.Kind.READ,
        target,
        TrackedObject.INTERRUPTED,
        site);
    return clears
        ? takeInterrupt(target)
        : strand.readExtra(target, TrackedObject.INTERRUPTED) != 0;
  }

  TrackedObject share(Object object) {
    TrackedObject shared = run.heap.share(object, strand);
    strand.learn(shared.name);
    return shared;
  }

  private TrackedObject threadOfTheClient(Thread thread, int site) {
    TrackedObject target = share(thread);
    if (!run.controls(target)) {
      strand.next.site = site;
      throw strand.giveUp("the program uses a thread that is not the client's");
    }
    return target;
  }

  /** Taking a monitor and releasing it again is no change, so a loop that does so can spin. */
  private void acquire(TrackedObject monitor, int entries, int site) {
    if (monitor.confinedTo == null) {
      strand.step(PendingStep.Kind.ACQUIRE, monitor, TrackedObject.MONITOR, site);
      run.made.write(monitor.location(TrackedObject.MONITOR));
      strand.record(Step.Kind.ACQUIRE, monitor, TrackedObject.MONITOR, site);
    } else {
      strand.stepInvisibly(site);
    }
    run.heap.setExtra(monitor, TrackedObject.MONITOR, strand.number + 1L);
    monitor.entries = entries;
  }

  void release(TrackedObject monitor, int site) {
    run.heap.setExtra(monitor, TrackedObject.MONITOR, 0);
    if (monitor.confinedTo == null) {
      run.made.write(monitor.location(TrackedObject.MONITOR));
      strand.record(Step.Kind.RELEASE, monitor, TrackedObject.MONITOR, site);
    }
  }

  void throwIfInterrupted() throws InterruptedException {
    if (takeInterrupt(strand.self)) {
      throw new InterruptedException();
    }
  }

  boolean takeInterrupt(TrackedObject thread) {
    boolean isInterrupted = strand.readExtra(thread, TrackedObject.INTERRUPTED) != 0;
    if (isInterrupted) {
      strand.writeExtra(thread, TrackedObject.INTERRUPTED, 0);
    }
    return isInterrupted;
  }

  void letPass(long nanos) {
    if (strand.readsClock) {
      strand.clock += nanos;
      strand.loops.forget();
    }
  }
}
