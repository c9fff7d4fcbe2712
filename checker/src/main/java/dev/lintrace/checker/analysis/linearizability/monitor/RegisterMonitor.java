package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.StepRole;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides a register in which no value is stored twice (Gibbons and Korach). A write, the swaps
 * that follow from it and the reads of their values form a chain, which no other step can
 * interrupt. The steps are legal if each chain's own order keeps to their times, and no two chains
 * each have a step that precedes one of the other. Linear in the steps.
 */
final class RegisterMonitor {
  private static final String NAME = "register monitor";
  private static final MonitorResult ILLEGAL = new MonitorResult(NAME, step -> true);
  private static final int NONE = -1;

  private final IntervalHistory steps;

  /** A value is known by the step that stores it; the initial one comes after all of those. */
  private final int initial;

  /** For each step, the value that it sees. */
  private final int[] seen;

  /** For each value, the swap that replaces it. */
  private final int[] next;

  /** For each value, the earliest end and the latest start of its reads. */
  private final int[] readEnd;

  private final int[] readStart;

  /** The optional steps whose values nothing has seen. */
  private final BitSet dropped;

  private RegisterMonitor(IntervalHistory steps) {
    this.steps = steps;
    initial = steps.size();
    seen = filled(NONE);
    next = filled(NONE);
    readEnd = filled(steps.instants);
    readStart = filled(0);
    dropped = (BitSet) steps.optional.clone();
  }

  static @Nullable MonitorResult decide(
      IntervalHistory steps, @Nullable Object initial, WorkMeter meter) {
    Object2IntOpenHashMap<@Nullable Object> stores = new Object2IntOpenHashMap<>();
    stores.defaultReturnValue(NONE);
    stores.put(initial, steps.size());
    for (int step = 0; step < steps.size(); step++) {
      meter.step();
      StepRole role = steps.roles.get(step);
      boolean fits =
          role instanceof StepRole.Read
              || (role instanceof StepRole.Write write && stores.put(write.value(), step) == NONE)
              || (role instanceof StepRole.Swap swap && stores.put(swap.value(), step) == NONE);
      if (!fits) {
        return null;
      }
    }
    RegisterMonitor monitor = new RegisterMonitor(steps);
    monitor.findSeenValues(stores);
    return monitor.linkChains() ? monitor.orderChains() : ILLEGAL;
  }

  private void findSeenValues(Object2IntOpenHashMap<@Nullable Object> stores) {
    for (int step = 0; step < initial; step++) {
      if (steps.roles.get(step) instanceof StepRole.Read read) {
        seen[step] = stores.getInt(read.value());
      } else if (steps.roles.get(step) instanceof StepRole.Swap swap) {
        seen[step] = stores.getInt(swap.old());
      }
    }
    for (int step = 0; step < initial; step++) {
      if (!steps.optional.get(step)) {
        for (int value = seen[step]; value != NONE && dropped.get(value); value = seen[value]) {
          dropped.clear(value);
        }
      }
    }
  }

  /** False if a value is seen but never stored, or is replaced twice. */
  private boolean linkChains() {
    for (int step = 0; step < initial; step++) {
      if (dropped.get(step) || isWrite(step)) {
        continue;
      }
      int value = seen[step];
      if (value == NONE) {
        return false;
      } else if (steps.roles.get(step) instanceof StepRole.Read) {
        readEnd[value] = Math.min(readEnd[value], steps.end[step]);
        readStart[value] = Math.max(readStart[value], steps.start[step]);
      } else if (next[value] == NONE) {
        next[value] = step;
      } else {
        return false;
      }
    }
    return true;
  }

  private MonitorResult orderChains() {
    int[] chainOf = filled(NONE);
    int[] firstEnd = filled(steps.instants);
    int[] lastStart = filled(0);
    IntPredicate isHead = value -> value == initial || (isWrite(value) && !dropped.get(value));
    int[] heads = IntStream.rangeClosed(0, initial).filter(isHead).toArray();
    for (int head : heads) {
      for (int value = head; value != NONE; value = next[value]) {
        chainOf[value] = head;
        int end = Math.min(readEnd[value], value == initial ? 1 : steps.end[value]);
        lastStart[head] = Math.max(lastStart[head], value == initial ? 0 : steps.start[value]);
        if (end <= lastStart[head]) {
          return ILLEGAL;
        }
        firstEnd[head] = Math.min(firstEnd[head], end);
        lastStart[head] = Math.max(lastStart[head], readStart[value]);
      }
    }
    IntUnaryOperator chainOfStep = step -> chainOf[seen[step] == NONE ? step : seen[step]];
    if (IntStream.range(0, initial)
        .anyMatch(step -> !dropped.get(step) && chainOfStep.applyAsInt(step) == NONE)) {
      return ILLEGAL; // Some swaps form a ring.
    }
    IntervalCover chains = new IntervalCover(firstEnd, lastStart, steps.instants, isHead);
    for (int head : heads) {
      int rival = chains.furthest(lastStart[head], head);
      if (rival != IntervalCover.NONE && firstEnd[head] <= lastStart[rival]) {
        return new MonitorResult(
            NAME,
            step -> chainOfStep.applyAsInt(step) == head || chainOfStep.applyAsInt(step) == rival);
      }
    }
    return new MonitorResult(NAME, null);
  }

  private boolean isWrite(int step) {
    return steps.roles.get(step) instanceof StepRole.Write;
  }

  private int[] filled(int with) {
    int[] array = new int[initial + 1];
    Arrays.fill(array, with);
    return array;
  }
}
