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
 * that follow from it and the reads of their values form a chain, which no other move can
 * interrupt. The moves are legal if each chain's own order keeps to their times, and no two chains
 * each have a move that precedes one of the other. Linear in the moves.
 */
final class RegisterMonitor {
  private static final String NAME = "register monitor";
  private static final MonitorResult ILLEGAL = new MonitorResult(NAME, move -> true);
  private static final int NONE = -1;

  private final IntervalHistory moves;

  /** A value is known by the move that stores it; the initial one comes after all of those. */
  private final int initial;

  /** For each move, the value that it sees. */
  private final int[] seen;

  /** For each value, the swap that replaces it. */
  private final int[] next;

  /** For each value, the earliest end and the latest start of its reads. */
  private final int[] readEnd;

  private final int[] readStart;

  /** The optional moves whose values nothing has seen. */
  private final BitSet dropped;

  private RegisterMonitor(IntervalHistory moves) {
    this.moves = moves;
    initial = moves.size();
    seen = filled(NONE);
    next = filled(NONE);
    readEnd = filled(moves.instants);
    readStart = filled(0);
    dropped = (BitSet) moves.optional.clone();
  }

  static @Nullable MonitorResult decide(
      IntervalHistory moves, @Nullable Object initial, WorkMeter meter) {
    Object2IntOpenHashMap<@Nullable Object> stores = new Object2IntOpenHashMap<>();
    stores.defaultReturnValue(NONE);
    stores.put(initial, moves.size());
    for (int move = 0; move < moves.size(); move++) {
      meter.step();
      StepRole role = moves.roles.get(move);
      boolean fits =
          role instanceof StepRole.Read
              || (role instanceof StepRole.Write write && stores.put(write.value(), move) == NONE)
              || (role instanceof StepRole.Swap swap && stores.put(swap.value(), move) == NONE);
      if (!fits) {
        return null;
      }
    }
    RegisterMonitor monitor = new RegisterMonitor(moves);
    monitor.trace(stores);
    return monitor.link() ? monitor.orderChains() : ILLEGAL;
  }

  private void trace(Object2IntOpenHashMap<@Nullable Object> stores) {
    for (int move = 0; move < initial; move++) {
      if (moves.roles.get(move) instanceof StepRole.Read read) {
        seen[move] = stores.getInt(read.value());
      } else if (moves.roles.get(move) instanceof StepRole.Swap swap) {
        seen[move] = stores.getInt(swap.old());
      }
    }
    for (int move = 0; move < initial; move++) {
      if (!moves.optional.get(move)) {
        for (int value = seen[move]; value != NONE && dropped.get(value); value = seen[value]) {
          dropped.clear(value);
        }
      }
    }
  }

  /** False if a value is seen but never stored, or is replaced twice. */
  private boolean link() {
    for (int move = 0; move < initial; move++) {
      if (dropped.get(move) || isWrite(move)) {
        continue;
      }
      int value = seen[move];
      if (value == NONE) {
        return false;
      } else if (moves.roles.get(move) instanceof StepRole.Read) {
        readEnd[value] = Math.min(readEnd[value], moves.end[move]);
        readStart[value] = Math.max(readStart[value], moves.start[move]);
      } else if (next[value] == NONE) {
        next[value] = move;
      } else {
        return false;
      }
    }
    return true;
  }

  private MonitorResult orderChains() {
    int[] chainOf = filled(NONE);
    int[] firstEnd = filled(moves.instants);
    int[] lastStart = filled(0);
    IntPredicate isHead = value -> value == initial || (isWrite(value) && !dropped.get(value));
    int[] heads = IntStream.rangeClosed(0, initial).filter(isHead).toArray();
    for (int head : heads) {
      for (int value = head; value != NONE; value = next[value]) {
        chainOf[value] = head;
        int end = Math.min(readEnd[value], value == initial ? 1 : moves.end[value]);
        lastStart[head] = Math.max(lastStart[head], value == initial ? 0 : moves.start[value]);
        if (end <= lastStart[head]) {
          return ILLEGAL;
        }
        firstEnd[head] = Math.min(firstEnd[head], end);
        lastStart[head] = Math.max(lastStart[head], readStart[value]);
      }
    }
    IntUnaryOperator chainOfMove = move -> chainOf[seen[move] == NONE ? move : seen[move]];
    if (IntStream.range(0, initial)
        .anyMatch(move -> !dropped.get(move) && chainOfMove.applyAsInt(move) == NONE)) {
      return ILLEGAL; // Some swaps form a ring.
    }
    IntervalCover chains = new IntervalCover(firstEnd, lastStart, moves.instants, isHead);
    for (int head : heads) {
      int rival = chains.furthest(lastStart[head], head);
      if (rival != IntervalCover.NONE && firstEnd[head] <= lastStart[rival]) {
        return new MonitorResult(
            NAME,
            move -> chainOfMove.applyAsInt(move) == head || chainOfMove.applyAsInt(move) == rival);
      }
    }
    return new MonitorResult(NAME, null);
  }

  private boolean isWrite(int move) {
    return moves.roles.get(move) instanceof StepRole.Write;
  }

  private int[] filled(int with) {
    int[] array = new int[initial + 1];
    Arrays.fill(array, with);
    return array;
  }
}
