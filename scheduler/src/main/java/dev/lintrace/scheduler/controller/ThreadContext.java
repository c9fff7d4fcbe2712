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
 * The state of one thread in one execution. Its frames and confined objects are not hashed, because
 * they are determined by its {@link #localHash}: a hash of the steps of its current call and of the
 * values that they read.
 */
final class ThreadContext {
  /** The number of the call during which the object is made and set up. */
  static final int SETUP = -1;

  private static final int MAX_ITERATIONS = 20_000_000;

  final ExecutionContext run;
  final int number;
  final PooledThread worker;

  /** The thread's object, which holds its permit and its interrupt status. */
  final TrackedObject self;

  final PendingStep next;
  final IncrementalHash localHash = new IncrementalHash();
  final SpinLoopDetector loops = new SpinLoopDetector();

  /** From the worker's first turn until it has left the program's code for good. */
  volatile boolean isRunning;

  /** The call that it is in, or is about to begin. */
  int call;

  /** How often it has looked an object up in this call. */
  int lookups;

  /** Whether it has repeated a local state at a loop head since another thread last ran. */
  boolean isLooping;

  /** Its own time, in nanoseconds. */
  long clock;

  /** Whether it has asked for the time in this call. If not, waiting need not advance the clock. */
  boolean readsClock;

  /** A hash of its generators' seeds, and of the other primitive fields of its thread. */
  final IncrementalHash seeds = new IncrementalHash();

  /** Whether it has thread-local values, which carry what it has read into later calls. */
  boolean hasThreadLocals;

  /** The open calls of code that is not woven and may access anything. They can call back. */
  int opaqueCalls;

  /** How often it has reached a loop head. The watchdog takes a change for progress. */
  int iterations;

  private @Nullable ReadSet reads;

  /** Counts its changes to shared state, plus a hash of its locks. Equal counts mean no change. */
  private long changes;

  private int objectsNamed;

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
    if (!hasThreadLocals) {
      localHash.set(run.seed, run.seed);
    }
    localHash.fold((long) number << Integer.SIZE | (call & 0xFFFFFFFFL));
  }

  boolean isInCall() {
    return position >= 0;
  }

  void beginCall() {
    position = run.calls.begin(number, call, Objects.requireNonNull(method));
    run.lastFootprint.beginCall();
  }

  /** The outcome is as for {@link CallHistory#end}. */
  void endCall(@Nullable Object result, @Nullable Throwable thrown, int outcome) {
    run.digest(outcome);
    run.calls.end(position, result, thrown, outcome);
    run.lastFootprint.endCall();
    forgetCall();
  }

  void forgetCall() {
    loops.forget();
    reads = null;
    lookups = 0;
    objectsNamed = 0;
    readsClock = false;
    isLooping = false;
    opaqueCalls = 0;
    position = -1;
    call++;
  }

  /** Returns when it is this thread's turn to take the step. */
  void step(PendingStep.Kind kind, TrackedObject owner, int slot, int site) {
    next.kind = kind;
    next.owner = owner;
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
    next.taken(run.lastFootprint);
    if (opaqueCalls > 0) {
      accessUnwovenState();
    }
    localHash.fold(site);
    run.digest(site);
  }

  /**
   * Code that is not woven runs in this transition. What it does is taken to depend on the heap, on
   * all that its caller has read, and on all such code that ran before.
   */
  void accessUnwovenState() {
    readExtra(run.unwovenState, TrackedObject.HIDDEN);
    localHash.fold(run.heap.hash);
    writeExtra(run.unwovenState, TrackedObject.HIDDEN, localHash.low);
  }

  /**
   * An action that no other thread can observe. It is a step only if the scheduler asks for all.
   */
  void stepInvisibly(int site) {
    if (run.seesInvisibleSteps && call != SETUP) {
      step(PendingStep.Kind.INVISIBLE, self, 0, site);
    }
  }

  /** What it does from now on may depend on this value. */
  void observe(long value) {
    localHash.fold(value);
    run.digest(value);
  }

  /** It has read a shared slot, or written the value that was there. */
  void addToReadSet(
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
    run.lastFootprint.read(owner.location(slot));
    addToReadSet(owner, null, slot, value, null);
    observe(value);
    return value;
  }

  void writeExtra(TrackedObject owner, int slot, long value) {
    run.lastFootprint.write(owner.location(slot));
    if (run.heap.setExtra(owner, slot, value)) {
      changed();
    } else {
      addToReadSet(owner, null, slot, value, null);
    }
  }

  void record(Step.Kind action, TrackedObject owner, int slot, int site) {
    if (run.calls.recordsSteps && isInCall()) {
      run.calls.access(number, action, owner, slot, worker.thread.stack(site));
    }
  }

  void loopHead(int site, int depth, long activation) {
    if (++iterations > MAX_ITERATIONS) {
      next.site = site;
      throw giveUp("a thread has gone round loops " + MAX_ITERATIONS + " times");
    }
    SpinLoopDetector.Visit visit = loops.arrive(site, depth, activation, run.heap.objects.size);
    if (visit == null) {
      visit = loops.latest();
      visit.hashHigh = localHash.high;
      visit.hashLow = localHash.low;
    } else {
      repeat(visit, site);
    }
    visit.reads = reads;
    visit.changes = changes;
  }

  /** The seed of a name, or of an identity hash, for an object that this thread has made. */
  long nextObjectSeed() {
    return IncrementalHash.of((long) call * Integer.SIZE + number, objectsNamed++);
  }

  long nameForExternal() {
    return IncrementalHash.of(
        localHash.high + run.unwovenState.extra(TrackedObject.HIDDEN), lookups);
  }

  void addTo(IncrementalHash state) {
    state.fold((long) call << Integer.SIZE | (long) objectsNamed << 1 | (isInCall() ? 1 : 0));
    state.fold(localHash);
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
    boolean tookNoStep = localHash.high == visit.hashHigh && localHash.low == visit.hashLow;
    localHash.set(visit.hashHigh, visit.hashLow);
    isLooping = true;
    if (changes == visit.changes && ReadSet.areCurrent(reads, visit.reads)) {
      next.spinOn(ReadSet.since(reads, visit.reads));
      if (tookNoStep) {
        step(PendingStep.Kind.NEVER, self, 0, site);
      }
    }
  }
}
