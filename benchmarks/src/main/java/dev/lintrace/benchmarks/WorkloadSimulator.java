package dev.lintrace.benchmarks;

import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Workload}, the same way each time. */
final class WorkloadSimulator {
  private static final int THREADS = 8;
  private static final int IDLE = -1;

  /** Odd, so that its multiples are distinct; large, so that they are in no order. */
  private static final int SCATTER = 0x9E3779B1;

  private record Effect(String method, List<@Nullable Object> args, @Nullable Object result) {}

  private final Workload load;
  private final boolean reads;
  private final Workload.Type type;
  private final Random random = new Random(1);
  private final History history = new History();
  private final Queue<Integer> held;
  private final long[] starts = new long[THREADS];
  private final @Nullable Effect[] effects = new Effect[THREADS];
  private long now;
  private int begun;
  private int added;
  private int crashed;

  WorkloadSimulator(Workload load, boolean reads) {
    this.load = load;
    this.reads = reads;
    type = load.type();
    held =
        switch (type) {
          case QUEUE, SET -> new ArrayDeque<>();
          case STACK -> Collections.asLifoQueue(new ArrayDeque<>());
          case PRIORITY_QUEUE -> new PriorityQueue<>();
        };
    Arrays.fill(starts, IDLE);
  }

  History run() {
    runUntil(load.calls() / 2);
    if (load.fault() != Workload.Fault.NONE) {
      plantFault();
    }
    runUntil(load.calls());
    return history;
  }

  private void runUntil(int calls) {
    begun = history.size();
    while (history.size() < calls) {
      int thread = random.nextInt(THREADS);
      Effect effect = effects[thread];
      now++;
      if (effect != null) {
        finish(thread, effect);
      } else if (starts[thread] != IDLE) {
        effects[thread] = anyCall();
      } else if (begun < calls) {
        begun++;
        starts[thread] = now;
      }
    }
  }

  private void finish(int thread, Effect effect) {
    boolean crashes =
        effect.method().equals(type.take)
            && crashed < load.crashes()
            && history.size() > (crashed + 0.7) * load.calls() / (load.crashes() + 1);
    crashed += crashes ? 1 : 0;
    Outcome outcome = new Outcome.Returned(effect.result());
    Operation call =
        Operation.of(thread, effect.method(), effect.args(), outcome, starts[thread], now);
    history.add(crashes ? call.unfinished() : call);
    starts[thread] = IDLE;
    effects[thread] = null;
  }

  private Effect anyCall() {
    if (reads && random.nextInt(10) == 0) {
      return answer(type.read, held.peek());
    }
    boolean adds = random.nextInt(2 * load.backlog()) >= Math.max(1, held.size());
    return adds ? add(++added * SCATTER) : answer(type.take, held.poll());
  }

  private Effect add(int value) {
    held.add(value);
    return new Effect(type.add, List.of(value), true);
  }

  /** A set is asked for its oldest element, or else for the one that it will get next. */
  private Effect answer(String method, @Nullable Integer value) {
    return type == Workload.Type.SET
        ? new Effect(method, List.of(value == null ? (added + 1) * SCATTER : value), value != null)
        : new Effect(method, List.of(), value);
  }

  /** The calls around the fault run alone, so that no other order or lost answer can explain it. */
  private void plantFault() {
    int count = held.size();
    for (int i = 0; i < count; i++) {
      alone(answer(type.take, held.poll()));
    }
    alone(add(++added * SCATTER));
    alone(add(++added * SCATTER));
    Integer first = held.remove();
    Integer second = held.remove();
    boolean set = type == Workload.Type.SET;
    switch (load.fault()) {
      case SWAPPED -> alone(answer(type.take, set ? ++added * SCATTER : second));
      case DUPLICATE -> alone(answer(type.take, first));
      case INVENTED -> alone(answer(type.take, 0));
      case FALSE_EMPTY ->
          alone(set ? new Effect(type.take, List.of(first), false) : answer(type.take, null));
      case WRONG_PEEK ->
          alone(set ? new Effect(type.read, List.of(first), false) : answer(type.read, second));
      case NONE -> throw new IllegalStateException();
    }
    alone(answer(type.take, first));
    if (set || load.fault() != Workload.Fault.SWAPPED) {
      alone(answer(type.take, second));
    }
    if (set && load.fault() == Workload.Fault.SWAPPED) {
      alone(new Effect(type.add, List.of(added * SCATTER), true));
    }
  }

  private void alone(Effect effect) {
    Outcome outcome = new Outcome.Returned(effect.result());
    history.add(Operation.of(0, effect.method(), effect.args(), outcome, now + 1, now + 2));
    now += 2;
  }
}
