package dev.lintrace.explorer.machine;

import dev.lintrace.checker.trace.event.Action;

/** One thread's use of monitors, permits and interrupts. No wait ends spuriously. */
final class Waits {
  private final Strand strand;
  private final Run run;

  Waits(Strand strand) {
    this.strand = strand;
    run = strand.run;
  }

  void enter(Object object, int site) {
    Tracked monitor = run.heap.find(object, strand);
    if (monitor.holder() == strand.number) {
      strand.stepInvisibly(site);
      monitor.entries++;
    } else {
      acquire(monitor, 1, site);
    }
  }

  /** No other thread could have used the time before a release, so it needs no turn of its own. */
  void exit(Object object, int site) {
    Tracked monitor = run.heap.find(object, strand);
    strand.stepInvisibly(site);
    if (--monitor.entries == 0) {
      release(monitor, site);
    }
  }

  boolean holds(Object object) {
    Tracked monitor = run.heap.known(object);
    return monitor != null && monitor.holder() == strand.number;
  }

  void await(Object object, long nanos, int site) throws InterruptedException {
    Tracked monitor = share(object);
    strand.step(Step.Kind.WRITE, monitor, Tracked.WAITERS, site);
    throwIfInterrupted();
    WaitSet waitSet = monitor.waitSet();
    waitSet.join(strand.number);
    strand.writeExtra(monitor, Tracked.WAITERS, waitSet.hash());
    int entries = monitor.entries;
    release(monitor, site);

    strand.next.isTimed = nanos > 0;
    strand.step(Step.Kind.WAKE, monitor, Tracked.WAITERS, site);
    boolean isNotified = waitSet.leave(strand.number);
    strand.writeExtra(monitor, Tracked.WAITERS, waitSet.hash());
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
    Tracked monitor = share(object);
    strand.step(Step.Kind.WRITE, monitor, Tracked.WAITERS, site);
    monitor.waitSet().signal(all);
    strand.writeExtra(monitor, Tracked.WAITERS, monitor.waitSet().hash());
    strand.record(Action.WRITE, monitor, Tracked.MONITOR, site);
  }

  void park(long nanos, int site) {
    Tracked self = strand.self;
    strand.next.isTimed = nanos > 0;
    strand.step(Step.Kind.PARK, self, Tracked.PERMIT, site);
    boolean hasPermit = self.extra(Tracked.PERMIT) != 0;
    boolean isInterrupted = self.extra(Tracked.INTERRUPTED) != 0;
    strand.writeExtra(self, Tracked.PERMIT, 0);
    // The thread is not told why it goes on, but its next round may depend on it.
    run.made.read(self.location(Tracked.INTERRUPTED));
    strand.saw(self, null, Tracked.INTERRUPTED, isInterrupted ? 1 : 0, null);
    if (!hasPermit && !isInterrupted) {
      letPass(nanos);
    }
  }

  void sleep(long nanos, int site) throws InterruptedException {
    strand.step(Step.Kind.READ, strand.self, Tracked.INTERRUPTED, site);
    throwIfInterrupted();
    letPass(nanos);
  }

  /** Gives a thread its permit, or interrupts it. */
  void raise(Thread thread, int slot, int site) {
    Tracked target = threadOfTheClient(thread, site);
    strand.step(Step.Kind.WRITE, target, slot, site);
    strand.writeExtra(target, slot, 1);
  }

  boolean isInterrupted(Thread thread, boolean clears, int site) {
    Tracked target = threadOfTheClient(thread, site);
    strand.step(clears ? Step.Kind.WRITE : Step.Kind.READ, target, Tracked.INTERRUPTED, site);
    return clears ? takeInterrupt(target) : strand.readExtra(target, Tracked.INTERRUPTED) != 0;
  }

  Tracked share(Object object) {
    Tracked shared = run.heap.share(object, strand);
    strand.learn(shared.name);
    return shared;
  }

  private Tracked threadOfTheClient(Thread thread, int site) {
    Tracked target = share(thread);
    if (!run.controls(target)) {
      strand.next.site = site;
      throw strand.giveUp("the program uses a thread that is not the client's");
    }
    return target;
  }

  /** Taking a monitor and releasing it again is no change, so a loop that does so can spin. */
  private void acquire(Tracked monitor, int entries, int site) {
    if (monitor.confinedTo == null) {
      strand.step(Step.Kind.ACQUIRE, monitor, Tracked.MONITOR, site);
      run.made.write(monitor.location(Tracked.MONITOR));
      strand.record(Action.ACQUIRE, monitor, Tracked.MONITOR, site);
    } else {
      strand.stepInvisibly(site);
    }
    run.heap.setExtra(monitor, Tracked.MONITOR, strand.number + 1L);
    monitor.entries = entries;
  }

  void release(Tracked monitor, int site) {
    run.heap.setExtra(monitor, Tracked.MONITOR, 0);
    if (monitor.confinedTo == null) {
      run.made.write(monitor.location(Tracked.MONITOR));
      strand.record(Action.RELEASE, monitor, Tracked.MONITOR, site);
    }
  }

  void throwIfInterrupted() throws InterruptedException {
    if (takeInterrupt(strand.self)) {
      throw new InterruptedException();
    }
  }

  boolean takeInterrupt(Tracked thread) {
    boolean isInterrupted = strand.readExtra(thread, Tracked.INTERRUPTED) != 0;
    if (isInterrupted) {
      strand.writeExtra(thread, Tracked.INTERRUPTED, 0);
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
