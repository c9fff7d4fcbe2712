package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.budget.Meter;
import dev.lintrace.checker.linearizability.Metastate.Situation;
import dev.lintrace.checker.model.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides any model in one pass over time (the metastate sweep of Dragičević). It keeps every
 * situation that the calls so far allow. A move is put off until its call returns; then each
 * situation in which it has not happened is extended by every order of open moves that ends in it.
 * The history is illegal once no situation is left.
 *
 * <p>Time is linear in the history. Time and memory grow with the orders that cannot yet be told
 * apart: exponentially in the open moves, and in a queue's elements that were added concurrently.
 */
final class Sweep<S> {
  static final String NAME = "sweep";

  private static final long BYTES_PER_SITUATION = 400;

  /**
   * A move whose call has begun and not returned.
   *
   * @param kind the same for open moves that are interchangeable but for their ends
   */
  private record Open<S>(Move<S> move, int slot, int kind, boolean reads) {
    /** Reads and optional moves have their bit in {@code spent}; it is set while a read is due. */
    boolean isDueIn(Situation<S> situation) {
      if (reads) {
        return situation.spent().get(slot);
      }
      return !(move.optional() ? situation.spent() : situation.done()).get(slot);
    }
  }

  private final Meter meter;
  private final List<Open<S>> openByEnd = new ArrayList<>();
  private final BitSet slotsInUse = new BitSet();
  private final BitSet kindsInUse = new BitSet();
  private final BitSet newReads = new BitSet();
  private final List<S> successors = new ArrayList<>();
  private Metastate<S> metastate = new Metastate<>();
  private @Nullable Move<S> stuck;

  private Sweep(Meter meter) {
    this.meter = meter;
  }

  static <S> Sweep<S> over(Problem<S> problem, Meter meter) {
    Sweep<S> sweep = new Sweep<>(meter);
    sweep.run(problem);
    return sweep;
  }

  /** The move at whose return no situation was left, or null if the problem is legal. */
  @Nullable Move<S> stuck() {
    return stuck;
  }

  /** The states after the last move that had to happen. */
  Set<S> finalStates() {
    Set<S> states = new LinkedHashSet<>();
    for (int i = 0; i < metastate.size(); i++) {
      Situation<S> situation = metastate.get(i);
      if (situation != null) {
        states.add(situation.state());
      }
    }
    return states;
  }

  private void run(Problem<S> problem) {
    metastate.add(new Situation<>(problem.initial(), new BitSet(), new BitSet()));
    List<Move<S>> moves = problem.moves();
    long required = moves.stream().filter(move -> !move.optional()).count();
    int next = 0;
    while (required > 0) {
      while (next < moves.size()
          && (openByEnd.isEmpty() || moves.get(next).start() <= openByEnd.get(0).move().end())) {
        begin(moves.get(next++));
      }
      Move<S> returning = openByEnd.get(0).move();
      finishFirst();
      if (metastate.size() == 0) {
        stuck = returning;
        return;
      }
      required -= returning.optional() ? 0 : 1;
    }
  }

  private void begin(Move<S> move) {
    int slot = slotsInUse.nextClearBit(0);
    slotsInUse.set(slot);
    boolean reads = move.step().onlyReads() && !move.optional();
    newReads.set(slot, reads);
    int kind = -1;
    int place = 0;
    kindsInUse.clear();
    for (Open<S> other : openByEnd) {
      meter.tick();
      kindsInUse.set(other.kind());
      place += other.move().end() <= move.end() ? 1 : 0;
      if (other.move().optional() == move.optional() && other.move().step().equals(move.step())) {
        kind = other.kind();
      }
    }
    openByEnd.add(
        place, new Open<>(move, slot, kind < 0 ? kindsInUse.nextClearBit(0) : kind, reads));
  }

  private void finishFirst() {
    Open<S> returning = openByEnd.get(0);
    List<Open<S>> rivals = rivalsOf(returning);
    Metastate<S> reached = new Metastate<>();
    for (int i = 0; i < metastate.size(); i++) {
      Situation<S> situation = metastate.get(i);
      if (situation != null) {
        reached.add(withReadsPlaced(withNewReadsDue(situation)));
      }
    }
    newReads.clear();

    Metastate<S> after = new Metastate<>();
    for (int i = 0; i < reached.size(); i++) {
      Situation<S> situation = reached.get(i);
      if (situation == null) {
        continue;
      }
      boolean due = returning.isDueIn(situation);
      if (!due || returning.move().optional()) {
        // The slot is handed on with its bit clear.
        boolean bitSet = !due && !returning.reads();
        after.add(bitSet ? flipped(situation, situation.state(), returning) : situation);
      }
      if (due) {
        extend(situation, rivals, reached);
      }
      meter.holding((reached.size() + after.size()) * (BYTES_PER_SITUATION + openByEnd.size() / 4));
    }
    metastate = after;
    openByEnd.remove(0);
    slotsInUse.clear(returning.slot());
  }

  /** The moves that may have to come first. Those on other keys can as well come later. */
  private List<Open<S>> rivalsOf(Open<S> returning) {
    List<Open<S>> sameKey = new ArrayList<>();
    for (Open<S> open : openByEnd) {
      Object key = open.move().step().key();
      if (key == Step.WHOLE) {
        return openByEnd;
      }
      if (Objects.equals(key, returning.move().step().key())) {
        sameKey.add(open);
      }
    }
    return sameKey;
  }

  /** Tries each move that is due; of interchangeable ones, only the one that returns first. */
  private void extend(Situation<S> situation, List<Open<S>> rivals, Metastate<S> reached) {
    kindsInUse.clear();
    for (Open<S> open : rivals) {
      if (open.isDueIn(situation) && !kindsInUse.get(open.kind())) {
        kindsInUse.set(open.kind());
        for (S state : List.copyOf(successors(situation.state(), open))) {
          reached.add(withReadsPlaced(flipped(situation, state, open)));
        }
      }
    }
  }

  private Situation<S> withNewReadsDue(Situation<S> situation) {
    if (newReads.isEmpty()) {
      return situation;
    }
    BitSet spent = (BitSet) situation.spent().clone();
    spent.or(newReads);
    return new Situation<>(situation.state(), situation.done(), spent);
  }

  /** A read that the state allows as it is loses nothing by happening at once. */
  private Situation<S> withReadsPlaced(Situation<S> situation) {
    for (Open<S> open : openByEnd) {
      if (open.reads()
          && open.isDueIn(situation)
          && successors(situation.state(), open).contains(situation.state())) {
        situation = flipped(situation, situation.state(), open);
      }
    }
    return situation;
  }

  private List<S> successors(S state, Open<S> open) {
    meter.tick();
    successors.clear();
    open.move().step().apply(state, successors::add);
    return successors;
  }

  /** The situation in the given state, with the move's bit flipped. */
  private Situation<S> flipped(Situation<S> situation, S state, Open<S> open) {
    boolean inSpent = open.reads() || open.move().optional();
    BitSet bits = (BitSet) (inSpent ? situation.spent() : situation.done()).clone();
    bits.flip(open.slot());
    return inSpent
        ? new Situation<>(state, situation.done(), bits)
        : new Situation<>(state, bits, situation.spent());
  }
}
