package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.boot.BlockingHooks;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.LockHooks;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.Step;
import java.util.BitSet;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's hooks. They pass accesses, monitors and locks to their models, stand in for identity
 * hashes, time, random numbers and unwoven code, and unwind the thread once its execution is over.
 */
final class ThreadHooks implements Hooks {
  /** A thread that has caught so many aborts will never let one through. */
  private static final int MAX_ABORTS = 10_000;

  /** How far a reading advances the clock: the JDK spins for so long rather than park. */
  private static final long JDK_CLOCK_STEP = 1_000;

  /** Far enough that a program which spins until a deadline gets there. */
  private static final long PROGRAM_CLOCK_STEP = 1_000_000;

  private final ThreadContext context;
  private final ExecutionContext run;
  private final MemoryAccesses accesses;
  private final MonitorModel monitors;
  private final ReentrantLockModel locks;

  /** For each open call of code that is not woven. */
  private final BitSet mayAccessAnything = new BitSet();

  private int opaqueDepth;
  private int aborts;

  ThreadHooks(ThreadContext context) {
    this.context = context;
    run = context.run;
    accesses = new MemoryAccesses(context);
    monitors = new MonitorModel(context);
    locks = new ReentrantLockModel(context, monitors);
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

  /**
   * An external object keeps its real hash, since a class initializer may have used it as a key.
   */
  @Override
  public int identityHash(Object object, int site) {
    unwindIfOver();
    TrackedObject tracked = run.heap.find(object, context);
    run.warnings.add("identity hashes are pinned, so only one choice of them is explored");
    if (tracked.external != null) {
      return System.identityHashCode(object);
    } else if (tracked.identityHash == 0) {
      tracked.identityHash = HeapTracker.identityHash(context.nextObjectSeed());
      context.observe(tracked.identityHash);
      context.loops.changed(tracked);
    }
    return tracked.identityHash;
  }

  @Override
  public long clock(int site) {
    unwindIfOver();
    boolean timesWait = Sites.timesWaits(site);
    if (!timesWait && context.call != ThreadContext.SETUP) {
      addUnknownReason("the program reads the clock", site);
    }
    context.readsClock = true;
    context.clock += timesWait ? JDK_CLOCK_STEP : PROGRAM_CLOCK_STEP;
    context.observe(context.clock);
    context.loops.forget();
    return context.clock;
  }

  @Override
  public void random(int site) {
    unwindIfOver();
    if (Sites.isJdk(site)) {
      run.warnings.add(
          "the JDK's random numbers are pinned, so only one choice of them is explored");
    } else {
      addUnknownReason("the program draws a random number", site);
    }
    context.localHash.fold(context.seeds);
    context.seeds.fold(context.localHash.high);
    context.loops.forget();
  }

  /** What unwoven code does to one object depends on all that its callers had read. */
  @Override
  public void opaque(@Nullable Object only, String callee, int site) {
    unwindIfOver();
    TrackedObject owner = only == null ? run.unwovenState : run.heap.find(only, context);
    if (owner == context.self) {
      context.hasThreadLocals = true;
      context.loops.forget();
    } else if (owner.confinedTo != null) {
      context.loops.changed(owner);
    } else {
      context.step(PendingStep.Kind.WRITE, owner, TrackedObject.HIDDEN, site);
      context.readExtra(owner, TrackedObject.HIDDEN);
      context.writeExtra(owner, TrackedObject.HIDDEN, context.localHash.low);
      context.record(Step.Kind.WRITE, owner, TrackedObject.HIDDEN, site);
    }
    mayAccessAnything.set(opaqueDepth++, only == null);
    if (only == null) {
      context.opaqueCalls++;
      context.accessUnwovenState();
      run.warnings.add(callee.concat(" is not woven, and counts as one step"));
    }
  }

  /** Code that may access anything may also hand an object to another thread. */
  @Override
  public void exposed(Object object) {
    unwindIfOver();
    if (context.opaqueCalls > 0) {
      context.observe(run.heap.share(object, context).name);
    }
  }

  @Override
  public void opaqueReturned() {
    if (opaqueDepth > 0 && mayAccessAnything.get(--opaqueDepth) && context.opaqueCalls > 0) {
      context.opaqueCalls--;
    }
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

  private void addUnknownReason(String reason, int site) {
    run.unknownReasons.putIfAbsent(
        reason, new IncompleteReason(reason, context.placeInProgram(site)));
  }
}
