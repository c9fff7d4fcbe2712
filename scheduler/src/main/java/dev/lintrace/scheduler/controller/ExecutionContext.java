package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.WeakIdentityTable;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.Schedule;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import dev.lintrace.scheduler.schedule.Step;
import dev.lintrace.scheduler.weave.ControlledThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state of one execution, and the place where threads are switched: {@link #chooseNextThread}
 * asks the {@link Scheduler} before each transition. Only the running thread uses this object. It
 * calls the scheduler itself, so going on with the same thread costs no hand-off.
 */
final class ExecutionContext implements SchedulingPoint {
  /** Stands for all the state of code that is not woven. */
  static final Object UNWOVEN_STATE = new Object();

  private static final int MAX_TRANSITIONS = 20_000;

  /** Once the scheduler has finished, a call is preempted after this many transitions. */
  private static final int TIME_SLICE = 2_000;

  final long seed;
  final boolean seesInvisibleSteps;
  final HeapTracker heap;
  final TrackedObject unwovenState;
  final CallHistory calls;
  final Set<String> warnings = new LinkedHashSet<>();

  /** By their text, each with the first place at which it arose. */
  final Map<String, IncompleteReason> unknownReasons = new LinkedHashMap<>();

  final Footprint lastFootprint = new Footprint();
  final ThreadContext[] threads;

  /** Opens when the execution is over. */
  final TurnGate done = new TurnGate();

  @Nullable Object target;

  /** The thread whose turn it is. */
  ThreadContext current;

  /** The first invariant that did not hold. The execution goes on, and ends with this. */
  Execution.@Nullable BrokenInvariant broken;

  int transitions;

  private final @Nullable Footprint[] pending;
  private @Nullable Scheduler scheduler;
  private Integer[] schedule = new Integer[32];
  private int unfinished;

  /** The threads that have yet to run ahead to their first step. */
  private int unstarted;

  private int enabled;
  private int sliceUsed;
  private long digest;
  private volatile Execution.@Nullable Ending ending;
  private @Nullable Throwable failure;

  @SuppressWarnings(
      "NullAway") // A thread context takes only the heap from the run that is being made.
  ExecutionContext(
      LoadedScript loaded,
      Scheduler scheduler,
      WeakIdentityTable<ExternalObject> externalObjects,
      List<PooledThread> workers) {
    this.scheduler = scheduler;
    seed = loaded.seed;
    seesInvisibleSteps = scheduler.seesInvisibleSteps();
    calls = new CallHistory(scheduler.recordsSteps());
    heap = new HeapTracker(externalObjects);
    unwovenState = heap.declare(UNWOVEN_STATE, IncrementalHash.of(-1, Long.MIN_VALUE));
    threads = new ThreadContext[loaded.script.threads().size()];
    pending = new Footprint[threads.length];
    for (int i = 0; i < threads.length; i++) {
      threads[i] = new ThreadContext(this, i, workers.get(i));
      unfinished |= loaded.script.threads().get(i).isEmpty() ? 0 : 1 << i;
    }
    current = threads[threads.length - 1];
    unstarted = unfinished & ~(1 << current.number);
  }

  /** Ends the thread's transition, and returns when it is to make the next. */
  void pause(ThreadContext context) {
    if (handOver(context)) {
      context.worker.gate.pass();
      unwindIfOver();
    }
  }

  /** The thread has no call left. */
  void finish(ThreadContext context) {
    unfinished &= ~(1 << context.number);
    if (unfinished == 0) {
      chooseNextThread(context);
      conclude(new Execution.Finished(), context);
    } else {
      handOver(context);
    }
  }

  ExecutionAborted cutShort(IncompleteReason why, ThreadContext by) {
    return end(new Execution.CutShort(why), by);
  }

  /** Ends the execution. The running thread must throw the returned error. */
  ExecutionAborted end(Execution.Ending how, ThreadContext by) {
    conclude(how, by);
    return new ExecutionAborted();
  }

  /** The controller or the scheduler has thrown. */
  void fail(Throwable cause, ThreadContext by) {
    if (!isOver()) {
      failure = cause;
      conclude(new Execution.CutShort(new IncompleteReason(cause.toString(), null)), by);
    }
  }

  synchronized void conclude(Execution.Ending how, ThreadContext by) {
    if (!isOver()) {
      current = by;
      ending = how;
      done.open();
    }
  }

  boolean isOver() {
    return ending != null;
  }

  void unwindIfOver() {
    if (isOver()) {
      throw new ExecutionAborted();
    }
  }

  boolean controls(TrackedObject thread) {
    for (ThreadContext context : threads) {
      if (context.self == thread) {
        return true;
      }
    }
    return false;
  }

  void digest(long value) {
    digest = Long.rotateLeft(digest, 23) * 0x9E3779B97F4A7C15L + value;
  }

  Execution execution() {
    if (failure != null) {
      throw new IllegalStateException("the scheduler has failed: " + failure, failure);
    }
    return new Execution(
        calls.list(),
        new Schedule(List.of(Arrays.copyOf(schedule, transitions)), seesInvisibleSteps),
        broken != null ? broken : Objects.requireNonNull(ending),
        List.copyOf(unknownReasons.values()),
        List.copyOf(warnings),
        calls.steps);
  }

  @Override
  public int enabled() {
    return enabled;
  }

  @Override
  public int unfinished() {
    return unfinished;
  }

  @Override
  public Footprint nextFootprint(int thread) {
    Footprint footprint = pending[thread];
    if (footprint == null) {
      footprint = new Footprint();
      pending[thread] = footprint;
    }
    ThreadContext context = threads[thread];
    context.next.addTo(footprint.clear());
    return context.isInCall() ? footprint : footprint.beginCall();
  }

  @Override
  public Footprint lastFootprint() {
    return lastFootprint;
  }

  @Override
  public StateHash state() {
    IncrementalHash state = new IncrementalHash();
    state.fold(heap.hash);
    state.fold(calls.hash);
    for (ThreadContext context : threads) {
      if ((unfinished & (1 << context.number)) != 0) {
        context.addTo(state);
      }
    }
    return state.value();
  }

  @Override
  public long digest() {
    return digest;
  }

  @Override
  public StackTraceElement site(int thread) {
    return Sites.get(threads[thread].next.site);
  }

  @Override
  public List<StackTraceElement> stack(int thread) {
    return threads[thread].stack();
  }

  @Override
  public int call(int thread) {
    return threads[thread].call;
  }

  /** Whether the turn has gone to another thread. */
  private boolean handOver(ThreadContext context) {
    if (unstarted != 0) {
      // The first thread starts last, as a search most often begins with it.
      int highest = Integer.highestOneBit(unstarted);
      unstarted &= ~highest;
      return resume(Integer.numberOfTrailingZeros(highest));
    }
    int choice = chooseNextThread(context);
    if (enabled == 0) {
      throw end(deadlock(), context);
    } else if (transitions == MAX_TRANSITIONS) {
      throw context.giveUp("an execution is longer than " + MAX_TRANSITIONS + " steps");
    } else if (transitions == schedule.length) {
      schedule = Arrays.copyOf(schedule, 2 * transitions);
    }
    schedule[transitions++] = choice;
    lastFootprint.clear();
    digest = 0;
    if (choice == context.number) {
      sliceUsed = context.isInCall() ? sliceUsed + 1 : 0;
      return false;
    }
    sliceUsed = 0;
    context.isLooping = false;
    return resume(choice);
  }

  private boolean resume(int thread) {
    current = threads[thread];
    current.worker.gate.open();
    return true;
  }

  private int chooseNextThread(ThreadContext last) {
    enabled = 0;
    for (int rest = unfinished; rest != 0; rest &= rest - 1) {
      int thread = Integer.numberOfTrailingZeros(rest);
      enabled |= threads[thread].next.isEnabled() ? 1 << thread : 0;
    }
    digest(last.next.site);
    int choice = scheduler == null ? Scheduler.FINISH : ask(scheduler, last);
    if (choice != Scheduler.FINISH) {
      return choice;
    }
    scheduler = null;
    boolean goesOn = !last.isLooping && sliceUsed < TIME_SLICE;
    int ahead = enabled & (-1 << (last.number + (goesOn ? 0 : 1)));
    return Integer.numberOfTrailingZeros(ahead != 0 ? ahead : enabled);
  }

  /** What goes wrong here must not look like an exception of the program. */
  private int ask(Scheduler asked, ThreadContext last) {
    try {
      int choice = asked.chooseNextThread(this);
      if (choice != Scheduler.FINISH && enabled != 0 && (enabled & (1 << choice)) == 0) {
        throw new IllegalArgumentException("thread " + choice + " is not enabled");
      }
      return choice;
    } catch (StackOverflowError e) {
      throw last.giveUp("a thread's stack is full");
    } catch (RuntimeException | Error e) {
      fail(e, last);
      throw new ExecutionAborted();
    }
  }

  private Execution.Ending deadlock() {
    List<Execution.Waiter> waiters = new ArrayList<>();
    List<TrackedObject> named = new ArrayList<>();
    for (int rest = unfinished; rest != 0; rest &= rest - 1) {
      ThreadContext context = threads[Integer.numberOfTrailingZeros(rest)];
      PendingStep step = context.next;
      Thread uncontrolled = step.holder() < 0 ? ControlledThread.findUncontrolled() : null;
      if (uncontrolled != null) {
        String reason =
            "the wait might be ended by the uncontrolled thread " + uncontrolled.getName();
        return new Execution.CutShort(
            new IncompleteReason(reason, context.placeInProgram(step.site)));
      } else if (!context.isInCall()) {
        context.beginCall();
      }
      waiters.add(
          new Execution.Waiter(
              context.number, step.waitsFor(named), step.holder(), context.stack()));
      if (step.kind == PendingStep.Kind.ACQUIRE) {
        context.record(Step.Kind.ACQUIRE, step.owner, step.slot, step.site);
      }
    }
    return new Execution.Deadlock(waiters);
  }
}
