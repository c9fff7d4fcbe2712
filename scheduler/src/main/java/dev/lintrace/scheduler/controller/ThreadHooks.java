package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.boot.BlockingHooks;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.LockHooks;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Passes the reports of woven code to the models, and unwinds the thread once its execution is
 * over.
 */
final class ThreadHooks implements Hooks {
  /** A thread that has caught so many aborts will never let one through. */
  private static final int MAX_ABORTS = 10_000;

  private final ThreadContext context;
  private final ExecutionContext run;
  private final MemoryAccesses accesses;
  private final MonitorModel monitors;
  private final ReentrantLockModel locks;
  private final EnvironmentModel environment;
  private int aborts;

  ThreadHooks(ThreadContext context) {
    this.context = context;
    run = context.run;
    accesses = new MemoryAccesses(context);
    monitors = new MonitorModel(context);
    locks = new ReentrantLockModel(context, monitors);
    environment = new EnvironmentModel(context);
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
      run.heap.allocated(object, context);
    }
  }

  @Override
  public void monitorEnter(Object monitor, int site) {
    unwindIfOver();
    monitors.enter(monitor, site);
  }

  @Override
  public void monitorExit(Object monitor, int site) {
    try {
      if (!run.isOver()) {
        monitors.exit(monitor, site);
      }
    } catch (ExecutionAborted e) {
      // The next hook throws it again.
    }
  }

  @Override
  public boolean holdsLock(Object monitor) {
    return run.isOver() || monitors.holds(monitor);
  }

  @Override
  public BlockingHooks blocking() {
    unwindIfOver();
    return monitors;
  }

  @Override
  public LockHooks locks() {
    return locks;
  }

  @Override
  public int identityHash(Object object, int site) {
    unwindIfOver();
    return environment.identityHash(object);
  }

  @Override
  public long clock(int site) {
    unwindIfOver();
    return environment.clock(site);
  }

  @Override
  public void random(int site) {
    unwindIfOver();
    environment.random(site);
  }

  @Override
  public void local(long bits) {
    context.loops.variable(bits, null);
  }

  @Override
  public void local(@Nullable Object value) {
    context.loops.variable(0, value);
  }

  @Override
  public void loopHead(int site, int depth, long activation) {
    unwindIfOver();
    context.loopHead(site, depth, activation);
  }

  @Override
  public void opaque(@Nullable Object only, String callee, int site) {
    unwindIfOver();
    environment.opaque(only, callee, site);
  }

  @Override
  public void exposed(Object object) {
    unwindIfOver();
    environment.exposed(object);
  }

  @Override
  public void opaqueReturned() {
    environment.opaqueReturned();
  }

  @Override
  public void unsupported(String what, int site) {
    unwindIfOver();
    context.next.site = site;
    throw context.giveUp("the program " + what);
  }

  private void unwindIfOver() {
    if (run.isOver()) {
      aborts++;
      while (aborts > MAX_ABORTS) {
        Thread.interrupted();
        LockSupport.park();
      }
      throw new ExecutionAborted();
    }
  }
}
