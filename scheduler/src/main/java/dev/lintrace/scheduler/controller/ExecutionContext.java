package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.ControlledThread;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.Schedule;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import dev.lintrace.scheduler.schedule.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One execution. Only the thread whose turn it is touches any of this. It asks the chooser itself,
 * so going on with the same thread costs no hand-off.
 */
final class ExecutionContext implements SchedulingPoint {
  /** Stands for all the state of code that is not woven. */
  static final Object WORLD = new Object();

  private static final int MOST_TRANSITIONS = 20_000;

  /** Left to itself, the machine lets another thread move after so many transitions of one call. */
  private static final int LONGEST_TURN = 2_000;

  final long seed;
  final boolean seesInvisibleSteps;
  final HeapTracker heap;
  final TrackedObject world;
  final CallHistory calls;
  final ExecutionCaveats notes = new ExecutionCaveats();
  final Footprint made = new Footprint();
  final ThreadContext[] strands;

  /** Opens when the execution is over. */
  final TurnGate done = new TurnGate();

  @Nullable Object target;

  /** The thread whose turn it is. */
  ThreadContext current;

  /** The first invariant that did not hold. The execution goes on, and ends with this. */
  Execution.@Nullable BrokenInvariant broken;

  int transitions;

  private final @Nullable Footprint[] pending;
  private @Nullable Scheduler chooser;
  private Integer[] schedule = new Integer[32];
  private int unfinished;

  /** The threads that have yet to run ahead to their first step. */
  private int unstarted;

  private int enabled;
  private int turn;
  private long digest;
  private volatile Execution.@Nullable Ending ending;
  private @Nullable Throwable failure;

  @SuppressWarnings("NullAway") // A strand takes only the heap from the run that is being made.
  ExecutionContext(
      LoadedScript loaded,
      Scheduler chooser,
      ExternalObjects strangers,
      List<PooledThread> workers) {
    this.chooser = chooser;
    seed = loaded.seed;
    seesInvisibleSteps = chooser.seesInvisibleSteps();
    calls = new CallHistory(chooser.recordsSteps() ? new ExecutionLog() : null);
    heap = new HeapTracker(strangers);
    world = heap.declare(WORLD, IncrementalHash.of(-1, Long.MIN_VALUE));
    strands = new ThreadContext[loaded.script.threads().size()];
    pending = new Footprint[strands.length];
    for (int i = 0; i < strands.length; i++) {
      strands[i] = new ThreadContext(this, i, workers.get(i));
      unfinished |= loaded.script.threads().get(i).isEmpty() ? 0 : 1 << i;
    }
    current = strands[strands.length - 1];
    unstarted = unfinished & ~(1 << current.number);
  }

  /** Ends the thread's transition, and returns when it is to make the next. */
  void pause(ThreadContext strand) {
    if (handOver(strand)) {
      strand.worker.gate.pass();
      if (isOver()) {
        throw new ExecutionAborted();
      }
    }
  }

  /** The thread has no call left. */
  void finish(ThreadContext strand) {
    unfinished &= ~(1 << strand.number);
    if (unfinished == 0) {
      choose(strand);
      conclude(new Execution.Finished(), strand);
    } else {
      handOver(strand);
    }
  }

  ExecutionAborted cutShort(IncompleteReason why, ThreadContext by) {
    return end(new Execution.CutShort(why), by);
  }

  /** Ends the execution. The thread, which has the turn, is to throw the answer. */
  ExecutionAborted end(Execution.Ending how, ThreadContext by) {
    conclude(how, by);
    return new ExecutionAborted();
  }

  /** The machine or the chooser has thrown. */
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

  boolean controls(TrackedObject thread) {
    for (ThreadContext strand : strands) {
      if (strand.self == thread) {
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
        notes.doubts(),
        notes.warnings(),
        calls.log == null ? List.of() : calls.log.steps);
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
  public Footprint pending(int thread) {
    Footprint footprint = pending[thread];
    if (footprint == null) {
      footprint = new Footprint();
      pending[thread] = footprint;
    }
    ThreadContext strand = strands[thread];
    strand.next.addTo(footprint.clear());
    return strand.isInCall() ? footprint : footprint.beginCall();
  }

  @Override
  public Footprint made() {
    return made;
  }

  @Override
  public StateHash state() {
    IncrementalHash state = new IncrementalHash();
    state.fold(heap.hash);
    state.fold(calls.hash);
    for (ThreadContext strand : strands) {
      if ((unfinished & (1 << strand.number)) != 0) {
        strand.addTo(state);
      }
    }
    return new StateHash(state.high, state.low);
  }

  @Override
  public long digest() {
    return digest;
  }

  @Override
  public StackTraceElement site(int thread) {
    return Sites.get(strands[thread].next.site);
  }

  @Override
  public List<StackTraceElement> stack(int thread) {
    return strands[thread].stack();
  }

  @Override
  public int call(int thread) {
    return strands[thread].call;
  }

  /** Whether the turn has gone to another thread. */
  private boolean handOver(ThreadContext strand) {
    if (unstarted != 0) {
      // The first thread starts last, as a search most often begins with it.
      int highest = Integer.highestOneBit(unstarted);
      unstarted &= ~highest;
      return resume(Integer.numberOfTrailingZeros(highest));
    }
    int choice = choose(strand);
    if (enabled == 0) {
      throw end(deadlock(), strand);
    } else if (transitions == MOST_TRANSITIONS) {
      throw strand.giveUp("an execution is longer than " + MOST_TRANSITIONS + " steps");
    } else if (transitions == schedule.length) {
      schedule = Arrays.copyOf(schedule, 2 * transitions);
    }
    schedule[transitions++] = choice;
    made.clear();
    digest = 0;
    if (choice == strand.number) {
      turn = strand.isInCall() ? turn + 1 : 0;
      return false;
    }
    turn = 0;
    strand.isCircling = false;
    return resume(choice);
  }

  private boolean resume(int thread) {
    current = strands[thread];
    current.worker.gate.open();
    return true;
  }

  private int choose(ThreadContext last) {
    enabled = 0;
    for (int rest = unfinished; rest != 0; rest &= rest - 1) {
      int thread = Integer.numberOfTrailingZeros(rest);
      enabled |= strands[thread].next.isEnabled() ? 1 << thread : 0;
    }
    digest(last.next.site);
    int choice = chooser == null ? Scheduler.FINISH : ask(chooser, last);
    if (choice != Scheduler.FINISH) {
      return choice;
    }
    chooser = null;
    boolean goesOn = !last.isCircling && turn < LONGEST_TURN;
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
      ThreadContext strand = strands[Integer.numberOfTrailingZeros(rest)];
      PendingStep step = strand.next;
      Thread stray = step.holder() < 0 ? ControlledThread.stray() : null;
      if (stray != null) {
        String reason = "the wait might be ended by the uncontrolled thread " + stray.getName();
        return new Execution.CutShort(
            new IncompleteReason(reason, strand.placeInProgram(step.site)));
      } else if (!strand.isInCall()) {
        strand.beginCall();
      }
      waiters.add(
          new Execution.Waiter(strand.number, step.waitsFor(named), step.holder(), strand.stack()));
      if (step.kind == PendingStep.Kind.ACQUIRE) {
        strand.record(Step.Kind.ACQUIRE, step.subject, step.slot, step.site);
      }
    }
    return new Execution.Deadlock(waiters);
  }
}
