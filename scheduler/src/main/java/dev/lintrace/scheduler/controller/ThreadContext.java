package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.StackFrames;
import dev.lintrace.scheduler.schedule.Step;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread of one execution. Its frames and confined objects are never looked at: they follow
 * from its {@link #chain}, a hash of the steps of its current call and of the values that they
 * read.
 */
final class ThreadContext {
  /** The number of the call during which the object is made and set up. */
  static final int SETUP = -1;

  private static final int MOST_ROUNDS = 20_000_000;

  final ExecutionContext run;
  final int number;
  final PooledThread worker;

  /** The thread's object, which holds its permit and its interrupt status. */
  final TrackedObject self;

  final PendingStep next;
  final IncrementalHash chain = new IncrementalHash();
  final SpinLoopDetector loops = new SpinLoopDetector();

  /** The call that it is in, or is about to begin. */
  int call;

  /** How often it has looked an object up in this call. */
  int sightings;

  /** Whether it has come round a loop to where it was, since another thread last moved. */
  boolean isCircling;

  /** Its own time, in nanoseconds. */
  long clock;

  /** Whether it has asked for the time in this call. If not, waiting need not advance the clock. */
  boolean readsClock;

  /** A hash of its generators' seeds, and of the other primitive fields of its thread. */
  final IncrementalHash seeds = new IncrementalHash();

  /** Whether it has thread-local values, which carry what it has read into later calls. */
  boolean remembers;

  /** The open calls of code that is not woven and may touch anything. They can call back. */
  int opaqueCalls;

  /** How often it has come to a loop head; a sign of life. */
  int rounds;

  private @Nullable ReadSet reads;

  /** The same at two times only if it changed nothing between them, and holds the same locks. */
  private long changes;

  private int births;

  /** The call of a synchronizer in which it took its last step. */
  private long operation = TrustedSynchronizers.NONE;

  private @Nullable Method method;

  /** The call's position in the history; -1 until it has begun. */
  private int position = -1;

  ThreadContext(ExecutionContext run, int number, PooledThread worker) {
    this.run = run;
    this.number = number;
    this.worker = worker;
    self = run.heap.declare(worker.thread, IncrementalHash.of(number, Long.MIN_VALUE));
    next = new PendingStep(number, self);
  }

  /** The thread runs ahead into a call, which begins only with its first step. */
  void prepareCall(@Nullable Method called) {
    method = called;
    if (!remembers) {
      chain.set(run.seed, run.seed);
    }
    chain.fold((long) number << Integer.SIZE | (call & 0xFFFFFFFFL));
  }

  boolean isInCall() {
    return position >= 0;
  }

  void beginCall() {
    position = run.calls.begin(number, call, Objects.requireNonNull(method));
    run.made.beginCall();
  }

  /** The outcome is as for {@link CallHistory#end}. */
  void endCall(@Nullable Object result, @Nullable Throwable thrown, int outcome) {
    run.digest(outcome);
    run.calls.end(position, result, thrown, outcome);
    run.made.endCall();
    forgetCall();
  }

  void forgetCall() {
    loops.forget();
    reads = null;
    sightings = 0;
    births = 0;
    readsClock = false;
    isCircling = false;
    opaqueCalls = 0;
    position = -1;
    call++;
  }

  /** Returns when it is this thread's turn to take the step. */
  void step(PendingStep.Kind kind, TrackedObject subject, int slot, int site) {
    next.kind = kind;
    next.subject = subject;
    next.slot = slot;
    next.site = site;
    if (call != SETUP) {
      if (!goesOnInSynchronizer()) {
        run.pause(this);
      }
      if (!isInCall()) {
        beginCall();
      }
    } else if (!next.isEnabled()) {
      throw giveUp("the setup waits for " + next.waitsFor(new ArrayList<>()));
    }
    next.taken(run.made);
    if (opaqueCalls > 0) {
      touchWorld();
    }
    chain.fold(site);
    run.digest(site);
  }

  /**
   * Code that is not woven runs in this transition. What it does is taken to depend on the heap, on
   * all that its caller has read, and on all such code that ran before.
   */
  void touchWorld() {
    readExtra(run.world, TrackedObject.HIDDEN);
    chain.fold(run.heap.hash);
    writeExtra(run.world, TrackedObject.HIDDEN, chain.low);
  }

  /** Something that no other thread can tell, which is a step only if the chooser wants all. */
  void stepInvisibly(int site) {
    if (run.seesInvisibleSteps && call != SETUP) {
      step(PendingStep.Kind.INVISIBLE, self, 0, site);
    }
  }

  /** What it does from now on may depend on this value. */
  void learn(long value) {
    chain.fold(value);
    run.digest(value);
  }

  /** It has used a shared slot, and left it as it was. */
  void saw(
      TrackedObject owner,
      @Nullable FieldLayout layout,
      int slot,
      long value,
      @Nullable Object object) {
    reads = new ReadSet(owner, layout, slot, value, object, reads);
  }

  /** It has changed something that is shared. */
  void changed() {
    changes++;
  }

  void noteLock(TrackedObject lock, boolean isTaken) {
    changes += isTaken ? lock.name : -lock.name;
  }

  long readExtra(TrackedObject owner, int slot) {
    long value = owner.extra(slot);
    run.made.read(owner.location(slot));
    saw(owner, null, slot, value, null);
    learn(value);
    return value;
  }

  void writeExtra(TrackedObject owner, int slot, long value) {
    run.made.write(owner.location(slot));
    if (run.heap.setExtra(owner, slot, value)) {
      changed();
    } else {
      saw(owner, null, slot, value, null);
    }
  }

  void record(Step.Kind action, TrackedObject owner, int slot, int site) {
    ExecutionLog log = run.calls.log;
    if (log != null && call != SETUP) {
      log.access(number, action, owner, slot, worker.thread.stack(site));
    }
  }

  void loopHead(int site, int depth, long activation) {
    if (++rounds > MOST_ROUNDS) {
      next.site = site;
      throw giveUp("a thread has gone round loops " + MOST_ROUNDS + " times");
    }
    SpinLoopDetector.Visit visit = loops.arrive(site, depth, activation, run.heap.size());
    if (visit == null) {
      visit = loops.latest();
      visit.chainHigh = chain.high;
      visit.chainLow = chain.low;
    } else {
      repeat(visit, site);
    }
    visit.reads = reads;
    visit.changes = changes;
  }

  /** The seed of a name, or of an identity hash, for an object that this thread has made. */
  long nextBirth() {
    return IncrementalHash.of((long) call * Integer.SIZE + number, births++);
  }

  long nameForStranger() {
    return IncrementalHash.of(chain.high + run.world.extra(TrackedObject.HIDDEN), sightings);
  }

  void addTo(IncrementalHash state) {
    state.fold((long) call << Integer.SIZE | (long) births << 1 | (isInCall() ? 1 : 0));
    state.fold(chain);
    state.fold(clock);
    state.fold(seeds);
    next.addTo(state);
  }

  List<StackTraceElement> stack() {
    return next.kind == PendingStep.Kind.CALL || next.kind == PendingStep.Kind.RETURN
        ? List.of(Sites.get(Sites.CLIENT))
        : worker.thread.stack(next.site);
  }

  /** The innermost place in the program's own code, where there is one. */
  StackTraceElement placeInProgram(int site) {
    return StackFrames.firstInProgram(worker.thread.stack(site));
  }

  /** Ends the execution, with no verdict. */
  ExecutionAborted giveUp(String reason) {
    return run.cutShort(new IncompleteReason(reason, placeInProgram(next.site)), this);
  }

  private boolean goesOnInSynchronizer() {
    long earlier = operation;
    operation = worker.synchronizers.operation(worker.thread, next.site);
    return operation != TrustedSynchronizers.NONE
        && operation == earlier
        && next.kind != PendingStep.Kind.PARK
        && next.isEnabled();
  }

  private void repeat(SpinLoopDetector.Visit visit, int site) {
    boolean tookNoStep = chain.high == visit.chainHigh && chain.low == visit.chainLow;
    chain.set(visit.chainHigh, visit.chainLow);
    isCircling = true;
    if (changes == visit.changes && ReadSet.areCurrent(reads, visit.reads)) {
      next.spinOn(ReadSet.since(reads, visit.reads));
      if (tookNoStep) {
        step(PendingStep.Kind.NEVER, self, 0, site);
      }
    }
  }
}
