package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A toy program between two transitions. Immutable, once {@link #after} has returned it. */
final class ToyState implements SchedulingPoint {
  private static final int IDLE = -1;
  private static final int MOST_CALLS = 3;

  private final List<List<List<ToyInstruction>>> code;
  private final boolean everyStep;
  private final int[] cells;
  private final int[] call;
  private final int[] next;
  private final int[] register;
  private final int[] results;

  /** For each call that began, the calls that had ended, as bits. */
  private final int[] after;

  private final Footprint made = new Footprint();
  private int ended;
  private long digest;

  ToyState(List<List<List<ToyInstruction>>> code, boolean everyStep, int firstCell) {
    this.code = code;
    this.everyStep = everyStep;
    cells = new int[ToyInstruction.CELLS];
    cells[0] = firstCell;
    call = new int[code.size()];
    next = new int[code.size()];
    register = new int[code.size()];
    results = new int[code.size() * MOST_CALLS];
    after = new int[results.length];
    Arrays.fill(next, IDLE);
  }

  private ToyState(ToyState old) {
    code = old.code;
    everyStep = old.everyStep;
    cells = old.cells.clone();
    call = old.call.clone();
    next = old.next.clone();
    register = old.register.clone();
    results = old.results.clone();
    after = old.after.clone();
    ended = old.ended;
  }

  ToyState after(int thread) {
    ToyState state = new ToyState(this);
    if (everyStep) {
      state.step(thread);
      return state;
    }
    boolean visible;
    do {
      visible = state.isVisible(thread);
      state.step(thread);
    } while (!visible && state.next[thread] != IDLE);
    while (state.next[thread] != IDLE && !state.isVisible(thread)) {
      state.step(thread);
    }
    return state;
  }

  private List<ToyInstruction> body(int thread) {
    return code.get(thread).get(call[thread]);
  }

  private boolean isVisible(int thread) {
    return next[thread] != IDLE
        && next[thread] < body(thread).size()
        && body(thread).get(next[thread]).kind() != ToyInstruction.Kind.LOCAL;
  }

  private void step(int thread) {
    int id = thread * MOST_CALLS + call[thread];
    if (next[thread] == IDLE) {
      made.beginCall();
      after[id] = ended;
      next[thread] = 0;
    } else if (next[thread] == body(thread).size()) {
      made.endCall();
      results[id] = register[thread];
      ended |= 1 << id;
      register[thread] = 0;
      next[thread] = IDLE;
      call[thread]++;
    } else {
      execute(thread, body(thread).get(next[thread]++));
    }
  }

  private void execute(int thread, ToyInstruction op) {
    switch (op.kind()) {
      case LOCAL -> register[thread]++;
      case READ -> register[thread] = register[thread] * ToyInstruction.VALUES + read(op.cell());
      case WRITE -> write(op.cell(), register[thread] + op.value());
      case CAS -> {
        if (read(op.cell()) == op.value()) {
          write(op.cell(), op.value() + 1);
          register[thread]++;
        }
      }
      case FUSED -> {
        if (read(op.cell()) != op.value()) {
          write((op.cell() + 1) % ToyInstruction.CELLS, op.value());
        }
      }
      case LOCK -> write(op.cell(), 1);
      case UNLOCK -> write(op.cell(), 0);
      case AWAIT -> {} // Its guard reaches the search through pending() alone.
      case RETURN_IF -> {
        if (read(op.cell()) == op.value()) {
          next[thread] = body(thread).size();
        }
      }
      case RETRY_IF -> {
        if (read(op.cell()) == op.value()) {
          next[thread] = 0;
          register[thread] = 0;
        }
      }
      case COUNT_WHILE -> {
        if (read(op.cell()) == op.value()) {
          next[thread]--;
          register[thread]++;
        }
      }
    }
  }

  private int read(int cell) {
    made.read(cell);
    digest = 31 * digest + cells[cell];
    return cells[cell];
  }

  private void write(int cell, int value) {
    made.write(cell);
    cells[cell] = value % ToyInstruction.VALUES;
  }

  /** The lock or await that a thread's next transition holds, or null. */
  private ToyInstruction guard(int thread) {
    List<ToyInstruction> body = body(thread);
    if (everyStep && !isVisible(thread)) {
      return null;
    }
    for (int i = Math.max(0, next[thread]); i < body.size(); i++) {
      ToyInstruction op = body.get(i);
      if (op.kind() != ToyInstruction.Kind.LOCAL) {
        return op.kind() == ToyInstruction.Kind.LOCK || op.kind() == ToyInstruction.Kind.AWAIT
            ? op
            : null;
      }
    }
    return null;
  }

  private boolean blocks(ToyInstruction guard) {
    int value = cells[guard.cell()];
    return guard.kind() == ToyInstruction.Kind.LOCK ? value != 0 : value == guard.value();
  }

  @Override
  public int enabled() {
    int enabled = unfinished();
    for (int thread = 0; thread < code.size(); thread++) {
      ToyInstruction guard = ThreadSets.has(enabled, thread) ? guard(thread) : null;
      if (guard != null && blocks(guard)) {
        enabled &= ~ThreadSets.only(thread);
      }
    }
    return enabled;
  }

  @Override
  public int unfinished() {
    int unfinished = 0;
    for (int thread = 0; thread < code.size(); thread++) {
      unfinished |= call[thread] < code.get(thread).size() ? ThreadSets.only(thread) : 0;
    }
    return unfinished;
  }

  @Override
  public Footprint nextFootprint(int thread) {
    ToyInstruction guard = guard(thread);
    return guard == null ? new Footprint() : new Footprint().read(guard.cell());
  }

  @Override
  public Footprint lastFootprint() {
    return made;
  }

  @Override
  public StateHash state() {
    return new StateHash(hash(0x9E3779B97F4A7C15L), hash(0xC2B2AE3D27D4EB4FL));
  }

  private long hash(long multiplier) {
    long hash = 1;
    for (int[] part : List.of(cells, call, next, register, results, after)) {
      for (int value : part) {
        hash = (hash + value + 2) * multiplier;
        hash ^= hash >>> 29;
      }
    }
    return hash;
  }

  @Override
  public long digest() {
    return digest;
  }

  @Override
  public StackTraceElement site(int thread) {
    return new StackTraceElement(
        "", "", "op " + thread + "." + call[thread] + "." + Math.max(0, next[thread]), 0);
  }

  @Override
  public List<StackTraceElement> stack(int thread) {
    return List.of(site(thread));
  }

  @Override
  public int call(int thread) {
    return call[thread];
  }

  boolean isQuiescent() {
    return Arrays.stream(next).allMatch(position -> position == IDLE);
  }

  int mostStepsWithoutLoops() {
    return code.stream().flatMap(List::stream).mapToInt(ops -> ops.size() + 2).sum();
  }

  int cell(int cell) {
    return cells[cell];
  }

  /** The memory, how far the threads are in their calls, and the results so far. */
  List<Integer> outcome() {
    List<Integer> outcome = new ArrayList<>();
    for (int[] part : List.of(cells, call, results)) {
      for (int value : part) {
        outcome.add(value);
      }
    }
    return outcome;
  }

  List<Integer> order() {
    return Arrays.stream(after).boxed().toList();
  }
}
