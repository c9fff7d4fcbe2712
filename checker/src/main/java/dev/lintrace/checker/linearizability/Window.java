package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.budget.Meter;
import dev.lintrace.checker.linearizability.Metastate.Situation;
import dev.lintrace.checker.model.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The moves that are open when one of them returns, and what they can do to a situation. Both
 * searches put a move off until its call returns, so they go from window to window. Windows link
 * only forward, and those that a search has left behind take no memory.
 */
final class Window<S> {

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

  private final List<Move<S>> moves;
  private final Meter meter;
  private final List<Open<S>> openByEnd;
  private final BitSet newReads = new BitSet();
  private final int begun;
  private final int required;
  private @Nullable Window<S> next;

  private Window(List<Move<S>> moves, Meter meter, List<Open<S>> open, int begun, int required) {
    this.moves = moves;
    this.meter = meter;
    this.openByEnd = open;
    this.required = required;
    while (required > 0
        && begun < moves.size()
        && (open.isEmpty() || moves.get(begun).start() <= returning().end())) {
      begin(moves.get(begun++));
    }
    this.begun = begun;
  }

  static <S> Window<S> first(Problem<S> problem, Meter meter) {
    int required = 0;
    for (Move<S> move : problem.moves()) {
      required += move.optional() ? 0 : 1;
    }
    return new Window<>(problem.moves(), meter, new ArrayList<>(), 0, required);
  }

  Window<S> next() {
    if (next == null) {
      List<Open<S>> rest = new ArrayList<>(openByEnd.subList(1, openByEnd.size()));
      next = new Window<>(moves, meter, rest, begun, required - (returning().optional() ? 0 : 1));
    }
    return next;
  }

  /** Whether every move that must happen has returned. Such a window has no other use. */
  boolean isPastTheEnd() {
    return required == 0;
  }

  Move<S> returning() {
    return openByEnd.get(0).move();
  }

  /** How many moves have returned before this window. */
  int index() {
    return begun - openByEnd.size();
  }

  int width() {
    return openByEnd.size();
  }

  /** A situation from the window before, as it stands in this one. */
  Situation<S> enter(Situation<S> situation) {
    if (newReads.isEmpty()) {
      return situation;
    }
    BitSet spent = (BitSet) situation.spent().clone();
    spent.or(newReads);
    return withReadsPlaced(new Situation<>(situation.state(), situation.done(), spent));
  }

  /** The situation after the return, or null if the returning move has yet to happen. */
  @Nullable Situation<S> leave(Situation<S> situation) {
    Open<S> returning = openByEnd.get(0);
    if (returning.isDueIn(situation)) {
      return returning.move().optional() ? situation : null;
    }
    // The slot is handed on with its bit clear.
    return returning.reads() ? situation : flipped(situation, situation.state(), returning);
  }

  /**
   * Gives what each move that is due leads to, in the order of their returns, unless the returning
   * move has happened. Of interchangeable moves, only the one that returns first is tried.
   */
  void extend(Situation<S> situation, Consumer<Situation<S>> reached) {
    if (!openByEnd.get(0).isDueIn(situation)) {
      return;
    }
    Object key = contestedKey();
    BitSet tried = new BitSet();
    for (Open<S> open : openByEnd) {
      boolean rival = key == Step.WHOLE || Objects.equals(key, open.move().step().key());
      if (rival && open.isDueIn(situation) && !tried.get(open.kind())) {
        tried.set(open.kind());
        for (S state : successors(situation.state(), open)) {
          reached.accept(withReadsPlaced(flipped(situation, state, open)));
        }
      }
    }
  }

  /** Moves on other keys can as well come later, unless an open move concerns all keys. */
  private @Nullable Object contestedKey() {
    for (Open<S> open : openByEnd) {
      if (open.move().step().key() == Step.WHOLE) {
        return Step.WHOLE;
      }
    }
    return returning().step().key();
  }

  private void begin(Move<S> move) {
    BitSet slots = new BitSet();
    BitSet kinds = new BitSet();
    int kind = -1;
    int place = 0;
    for (Open<S> other : openByEnd) {
      meter.tick();
      slots.set(other.slot());
      kinds.set(other.kind());
      place += other.move().end() <= move.end() ? 1 : 0;
      if (other.move().optional() == move.optional() && other.move().step().equals(move.step())) {
        kind = other.kind();
      }
    }
    int slot = slots.nextClearBit(0);
    boolean reads = move.step().onlyReads() && !move.optional();
    newReads.set(slot, reads);
    openByEnd.add(place, new Open<>(move, slot, kind < 0 ? kinds.nextClearBit(0) : kind, reads));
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
    List<S> successors = new ArrayList<>(1);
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
