package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.LockHooks;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Passes on what woven code tells, and unwinds the thread once its execution is over. */
final class ThreadHooks implements Hooks {
  /** A thread that has caught so many aborts will never let one through. */
  private static final int MOST_ABORTS = 10_000;

  private final ThreadContext strand;
  private final ExecutionContext run;
  private final MemoryAccesses accesses;
  private final MonitorModel waits;
  private final ReentrantLockModel locks;
  private final EnvironmentModel surroundings;
  private int aborts;

  ThreadHooks(ThreadContext strand) {
    this.strand = strand;
    run = strand.run;
    accesses = new MemoryAccesses(strand);
    waits = new MonitorModel(strand);
    locks = new ReentrantLockModel(strand, waits);
    surroundings = new EnvironmentModel(strand);
  }

  @Override
  public void access(Object owner, FieldLayout layout, int slot, AccessKind access, int site) {
    unwindIfOver();
    accesses.before(owner, layout, slot, access, site);
  }

  @Override
  public void accessed() {
    if (!run.isOver()) {
      accesses.after();
    }
  }

  @Override
  public void allocated(Object object) {
    if (!run.isOver()) {
      run.heap.allocated(object, strand);
    }
  }

  @Override
  public void monitorEnter(Object monitor, int site) {
    unwindIfOver();
    waits.enter(monitor, site);
  }

  @Override
  public void monitorExit(Object monitor, int site) {
    try {
      if (!run.isOver()) {
        waits.exit(monitor, site);
      }
    } catch (ExecutionAborted e) {
      // The next hook throws it again.
    }
  }

  @Override
  public boolean holdsLock(Object monitor) {
    return run.isOver() || waits.holds(monitor);
  }

  @Override
  public void await(Object monitor, long nanos, int site) throws InterruptedException {
    unwindIfOver();
    waits.await(monitor, nanos, site);
  }

  @Override
  public void signal(Object monitor, boolean all, int site) {
    unwindIfOver();
    waits.signal(monitor, all, site);
  }

  @Override
  public LockHooks locks() {
    return locks;
  }

  @Override
  public void park(long nanos, int site) {
    unwindIfOver();
    waits.park(nanos, site);
  }

  @Override
  public void unpark(Thread thread, int site) {
    unwindIfOver();
    waits.raise(thread, TrackedObject.PERMIT, site);
  }

  @Override
  public void sleep(long nanos, int site) throws InterruptedException {
    unwindIfOver();
    waits.sleep(nanos, site);
  }

  @Override
  public void interrupt(Thread thread, int site) {
    unwindIfOver();
    waits.raise(thread, TrackedObject.INTERRUPTED, site);
  }

  @Override
  public boolean isInterrupted(Thread thread, boolean clears, int site) {
    unwindIfOver();
    return waits.isInterrupted(thread, clears, site);
  }

  @Override
  public int identityHash(Object object, int site) {
    unwindIfOver();
    return surroundings.identityHash(object);
  }

  @Override
  public long clock(int site) {
    unwindIfOver();
    return surroundings.clock(site);
  }

  @Override
  public void random(int site) {
    unwindIfOver();
    surroundings.random(site);
  }

  @Override
  public void local(long bits) {
    strand.loops.variable(bits, null);
  }

  @Override
  public void local(@Nullable Object value) {
    strand.loops.variable(0, value);
  }

  @Override
  public void loopHead(int site, int depth, long activation) {
    unwindIfOver();
    strand.loopHead(site, depth, activation);
  }

  @Override
  public void opaque(@Nullable Object only, String callee, int site) {
    unwindIfOver();
    surroundings.opaque(only, callee, site);
  }

  @Override
  public void exposed(Object object) {
    unwindIfOver();
    surroundings.exposed(object);
  }

  @Override
  public void opaqueReturned() {
    surroundings.opaqueReturned();
  }

  @Override
  public void unsupported(String what, int site) {
    unwindIfOver();
    strand.next.site = site;
    throw strand.giveUp("the program " + what);
  }

  private void unwindIfOver() {
    if (run.isOver()) {
      aborts++;
      while (aborts > MOST_ABORTS) {
        Thread.interrupted();
        LockSupport.park();
      }
      throw new ExecutionAborted();
    }
  }
}
