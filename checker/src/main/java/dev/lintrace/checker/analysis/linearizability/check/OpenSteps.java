package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.check.Metastate.Situation;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.Arrays;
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
final class OpenSteps<S> {

  /** A move whose call has begun and not returned. */
  private static final class Open<S> {
    final TimedStep<S> move;
    final Step<S> step;
    final @Nullable Object key;
    final int slot;

    /** The same for open moves that are interchangeable but for their ends. */
    final int kind;

    final boolean reads;

    /** Reads and optional moves have their bit in {@code spent}; it is set while a read is due. */
    final boolean inSpent;

    Open(TimedStep<S> move, int slot, int kind) {
      this.move = move;
      this.slot = slot;
      this.kind = kind;
      step = move.step();
      key = step.key();
      reads = step.onlyReads() && !move.optional();
      inSpent = reads || move.optional();
    }

    boolean isDueIn(Situation<S> situation) {
      return (inSpent ? situation.spent() : situation.done()).has(slot) == reads;
    }

    /** The situation in the given state, with this move's bit flipped. */
    Situation<S> flippedIn(Situation<S> situation, S state) {
      return inSpent
          ? new Situation<>(state, situation.done(), situation.spent().flip(slot))
          : new Situation<>(state, situation.done().flip(slot), situation.spent());
    }
  }

  /** The states that one step gave. */
  private static final class States<S> implements Consumer<S> {
    final List<S> list = new ArrayList<>(1);

    @Override
    public void accept(S state) {
      list.add(state);
    }
  }

  private final List<TimedStep<S>> moves;
  private final WorkMeter meter;
  private final int begun;
  private final int required;

  /** The first {@link #width} are in use. */
  private Open<S>[] openByEnd;

  private int width;
  private SlotSet newReads = SlotSet.NONE;
  private @Nullable OpenSteps<S> next;

  private OpenSteps(
      List<TimedStep<S>> moves,
      WorkMeter meter,
      Open<S>[] open,
      int width,
      int begun,
      int required) {
    this.moves = moves;
    this.meter = meter;
    this.openByEnd = open;
    this.width = width;
    this.required = required;
    while (required > 0
        && begun < moves.size()
        && (this.width == 0 || moves.get(begun).start() <= returning().end())) {
      begin(moves.get(begun++));
    }
    this.begun = begun;
  }

  static <S> OpenSteps<S> first(Subhistory<S> problem, WorkMeter meter) {
    int required = 0;
    for (TimedStep<S> move : problem.moves()) {
      required += move.optional() ? 0 : 1;
    }
    return new OpenSteps<>(problem.moves(), meter, room(2), 0, 0, required);
  }

  OpenSteps<S> next() {
    if (next == null) {
      Open<S>[] rest = room(width + 1);
      System.arraycopy(openByEnd, 1, rest, 0, width - 1);
      int stillRequired = required - (returning().optional() ? 0 : 1);
      next = new OpenSteps<>(moves, meter, rest, width - 1, begun, stillRequired);
    }
    return next;
  }

  /** Whether every move that must happen has returned. Such a window has no other use. */
  boolean isPastTheEnd() {
    return required == 0;
  }

  TimedStep<S> returning() {
    return openByEnd[0].move;
  }

  /** How many moves have returned before this window. */
  int index() {
    return begun - width;
  }

  int width() {
    return width;
  }

  /** A situation from the window before, as it stands in this one. */
  Situation<S> enter(Situation<S> situation) {
    if (newReads.equals(SlotSet.NONE)) {
      return situation;
    }
    SlotSet spent = situation.spent().union(newReads);
    return withReadsPlaced(new Situation<>(situation.state(), situation.done(), spent));
  }

  /** The situation after the return, or null if the returning move has yet to happen. */
  @Nullable Situation<S> leave(Situation<S> situation) {
    Open<S> returning = openByEnd[0];
    if (returning.isDueIn(situation)) {
      return returning.move.optional() ? situation : null;
    }
    // The slot is handed on with its bit clear.
    return returning.reads ? situation : returning.flippedIn(situation, situation.state());
  }

  /**
   * What each move that is due leads to, in the order of their returns, unless the returning move
   * has happened. Of interchangeable moves, only the one that returns first is tried.
   */
  List<Situation<S>> extensions(Situation<S> situation) {
    if (!openByEnd[0].isDueIn(situation)) {
      return List.of();
    }
    List<Situation<S>> reached = new ArrayList<>();
    Object key = contestedKey();
    BitSet tried = new BitSet();
    for (int i = 0; i < width; i++) {
      Open<S> open = openByEnd[i];
      boolean rival = key == Step.WHOLE || Objects.equals(key, open.key);
      if (rival && open.isDueIn(situation) && !tried.get(open.kind)) {
        tried.set(open.kind);
        for (S state : successors(situation.state(), open)) {
          reached.add(withReadsPlaced(open.flippedIn(situation, state)));
        }
      }
    }
    return reached;
  }

  /** Moves on other keys can as well come later, unless an open move concerns all keys. */
  private @Nullable Object contestedKey() {
    for (int i = 0; i < width; i++) {
      if (openByEnd[i].key == Step.WHOLE) {
        return Step.WHOLE;
      }
    }
    return openByEnd[0].key;
  }

  private void begin(TimedStep<S> move) {
    boolean[] slots = new boolean[width + 1];
    boolean[] kinds = new boolean[width + 1];
    int kind = -1;
    int place = 0;
    for (int i = 0; i < width; i++) {
      meter.step();
      Open<S> other = openByEnd[i];
      take(slots, other.slot);
      take(kinds, other.kind);
      place += other.move.end() <= move.end() ? 1 : 0;
      if (kind < 0 && other.move.optional() == move.optional() && other.step.equals(move.step())) {
        kind = other.kind;
      }
    }
    Open<S> open = new Open<>(move, firstFree(slots), kind < 0 ? firstFree(kinds) : kind);
    if (open.reads) {
      newReads = newReads.flip(open.slot);
    }
    if (width == openByEnd.length) {
      openByEnd = Arrays.copyOf(openByEnd, 2 * width);
    }
    System.arraycopy(openByEnd, place, openByEnd, place + 1, width++ - place);
    openByEnd[place] = open;
  }

  /** A number beyond the array does not matter: one within it is free in any case. */
  private static void take(boolean[] taken, int number) {
    if (number < taken.length) {
      taken[number] = true;
    }
  }

  private static int firstFree(boolean[] taken) {
    int number = 0;
    while (taken[number]) {
      number++;
    }
    return number;
  }

  /** A read that the state allows as it is loses nothing by happening at once. */
  private Situation<S> withReadsPlaced(Situation<S> situation) {
    for (int i = 0; i < width; i++) {
      Open<S> open = openByEnd[i];
      if (open.reads
          && open.isDueIn(situation)
          && successors(situation.state(), open).contains(situation.state())) {
        situation = open.flippedIn(situation, situation.state());
      }
    }
    return situation;
  }

  private List<S> successors(S state, Open<S> open) {
    meter.step();
    States<S> successors = new States<>();
    open.step.apply(state, successors);
    return successors.list;
  }

  @SuppressWarnings("unchecked") // It holds nothing yet.
  private static <S> Open<S>[] room(int length) {
    return (Open<S>[]) new Open<?>[length];
  }
}
