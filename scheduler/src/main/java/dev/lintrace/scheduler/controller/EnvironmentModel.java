package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.Step;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Models one thread's other inputs: identity hashes, time, random numbers and unwoven code. */
final class EnvironmentModel {
  /** How far a reading advances the clock: the JDK spins for so long rather than park. */
  private static final long JDK_CLOCK_STEP = 1_000;

  /** Far enough that a program which spins until a deadline gets there. */
  private static final long PROGRAM_CLOCK_STEP = 1_000_000;

  private final ThreadContext context;
  private final ExecutionContext run;

  /** For each open call of code that is not woven. */
  private final BitSet mayAccessAnything = new BitSet();

  private int depth;

  EnvironmentModel(ThreadContext context) {
    this.context = context;
    run = context.run;
  }

  /**
   * An external object keeps its real hash, since a class initializer may have used it as a key.
   */
  int identityHash(Object object) {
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

  long clock(int site) {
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

  void random(int site) {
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
  void opaque(@Nullable Object only, String callee, int site) {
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
    mayAccessAnything.set(depth++, only == null);
    if (only == null) {
      context.opaqueCalls++;
      context.accessUnwovenState();
      run.warnings.add(callee.concat(" is not woven, and counts as one step"));
    }
  }

  /** Code that may access anything may also hand an object to another thread. */
  void exposed(Object object) {
    if (context.opaqueCalls > 0) {
      context.observe(run.heap.share(object, context).name);
    }
  }

  void opaqueReturned() {
    if (depth > 0 && mayAccessAnything.get(--depth) && context.opaqueCalls > 0) {
      context.opaqueCalls--;
    }
  }

  private void addUnknownReason(String reason, int site) {
    run.unknownReasons.putIfAbsent(
        reason, new IncompleteReason(reason, context.placeInProgram(site)));
  }
}
