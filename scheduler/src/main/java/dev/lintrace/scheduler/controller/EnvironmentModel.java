package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Step;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What one thread gets from outside woven memory: hashes, time, chance and unwoven code. */
final class EnvironmentModel {
  /** How far a reading advances the clock: the JDK spins for so long rather than park. */
  private static final long JDK_TICK = 1_000;

  /** Far enough that a program which spins until a deadline gets there. */
  private static final long PROGRAM_TICK = 1_000_000;

  private final ThreadContext strand;
  private final ExecutionContext run;

  /** For each open call of code that is not woven. */
  private final BitSet touchesAnything = new BitSet();

  private int depth;

  EnvironmentModel(ThreadContext strand) {
    this.strand = strand;
    run = strand.run;
  }

  /** A stranger keeps its real one, by which a class initializer may have filed it. */
  int identityHash(Object object) {
    TrackedObject tracked = run.heap.find(object, strand);
    run.notes.warn("identity hashes are pinned, so only one choice of them is explored");
    if (tracked.stranger != null) {
      return System.identityHashCode(object);
    } else if (tracked.identityHash == 0) {
      tracked.identityHash = HeapTracker.identityHash(strand.nextBirth());
      strand.learn(tracked.identityHash);
      strand.loops.changed(tracked);
    }
    return tracked.identityHash;
  }

  long clock(int site) {
    boolean timesWait = Sites.timesWaits(site);
    if (!timesWait && strand.call != ThreadContext.SETUP) {
      run.notes.doubt("the program reads the clock", strand, site);
    }
    strand.readsClock = true;
    strand.clock += timesWait ? JDK_TICK : PROGRAM_TICK;
    strand.learn(strand.clock);
    strand.loops.forget();
    return strand.clock;
  }

  void random(int site) {
    if (Sites.isJdk(site)) {
      run.notes.warn("the JDK's random numbers are pinned, so only one choice of them is explored");
    } else {
      run.notes.doubt("the program draws a random number", strand, site);
    }
    strand.chain.fold(strand.seeds);
    strand.seeds.fold(strand.chain.high);
    strand.loops.forget();
  }

  /** What unwoven code does to one object depends on all that its callers had read. */
  void opaque(@Nullable Object only, String callee, int site) {
    TrackedObject subject = only == null ? run.world : run.heap.find(only, strand);
    if (subject == strand.self) {
      strand.remembers = true;
      strand.loops.forget();
    } else if (subject.confinedTo != null) {
      strand.loops.changed(subject);
    } else {
      strand.step(PendingStep.Kind.WRITE, subject, TrackedObject.HIDDEN, site);
      strand.readExtra(subject, TrackedObject.HIDDEN);
      strand.writeExtra(subject, TrackedObject.HIDDEN, strand.chain.low);
      strand.record(Step.Kind.WRITE, subject, TrackedObject.HIDDEN, site);
    }
    touchesAnything.set(depth++, only == null);
    if (only == null) {
      strand.opaqueCalls++;
      strand.touchWorld();
      run.notes.warn(callee.concat(" is not woven, and counts as one step"));
    }
  }

  /** Code that may touch anything may also hand an object to another thread. */
  void exposed(Object object) {
    if (strand.opaqueCalls > 0) {
      strand.learn(run.heap.share(object, strand).name);
    }
  }

  void opaqueReturned() {
    if (depth > 0 && touchesAnything.get(--depth) && strand.opaqueCalls > 0) {
      strand.opaqueCalls--;
    }
  }
}
