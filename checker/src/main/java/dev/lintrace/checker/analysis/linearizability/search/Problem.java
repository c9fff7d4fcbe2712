package dev.lintrace.checker.analysis.linearizability.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The question whether some order of these moves is legal from the initial state.
 *
 * @param moves sorted by start
 */
record Problem<S>(S initial, List<Move<S>> moves) {

  /** What happened up to this time. It is legal if the whole is. */
  Problem<S> until(long time) {
    List<Move<S>> kept = new ArrayList<>();
    for (Move<S> move : moves) {
      if (move.start() > time) {
        break;
      }
      keep(kept, move, move.end() > time);
    }
    return new Problem<>(initial, kept);
  }

  /** What happened from this time on, whatever came before. It is legal if the whole is. */
  Problem<S> from(long time, S anything) {
    List<Move<S>> kept = new ArrayList<>();
    for (Move<S> move : moves) {
      if (move.end() >= time) {
        keep(kept, move, move.start() < time);
      }
    }
    return new Problem<>(anything, kept);
  }

  Problem<S> without(Predicate<Move<S>> dropped) {
    List<Move<S>> kept = new ArrayList<>(moves);
    kept.removeIf(dropped);
    return new Problem<>(initial, kept);
  }

  int size() {
    return moves.size();
  }

  private static <S> void keep(List<Move<S>> kept, Move<S> move, boolean mayLieOutside) {
    if (!mayLieOutside) {
      kept.add(move);
    } else if (!move.step().onlyReads()) {
      kept.add(move.madeOptional());
    }
  }
}
