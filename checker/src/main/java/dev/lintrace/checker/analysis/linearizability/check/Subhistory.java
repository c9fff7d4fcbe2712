package dev.lintrace.checker.analysis.linearizability.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The question whether some order of these moves is legal from the initial state.
 *
 * @param moves sorted by start
 */
record Subhistory<S>(S initial, List<TimedStep<S>> moves) {

  /** What happened up to this time. It is legal if the whole is. */
  Subhistory<S> until(long time) {
    List<TimedStep<S>> kept = new ArrayList<>();
    for (TimedStep<S> move : moves) {
      if (move.start() > time) {
        break;
      }
      keep(kept, move, move.end() > time);
    }
    return new Subhistory<>(initial, kept);
  }

  /** What happened from this time on, whatever came before. It is legal if the whole is. */
  Subhistory<S> from(long time, S anything) {
    List<TimedStep<S>> kept = new ArrayList<>();
    for (TimedStep<S> move : moves) {
      if (move.end() >= time) {
        keep(kept, move, move.start() < time);
      }
    }
    return new Subhistory<>(anything, kept);
  }

  Subhistory<S> without(Predicate<TimedStep<S>> dropped) {
    List<TimedStep<S>> kept = new ArrayList<>(moves);
    kept.removeIf(dropped);
    return new Subhistory<>(initial, kept);
  }

  int size() {
    return moves.size();
  }

  private static <S> void keep(List<TimedStep<S>> kept, TimedStep<S> move, boolean mayLieOutside) {
    if (!mayLieOutside) {
      kept.add(move);
    } else if (!move.step().onlyReads()) {
      kept.add(move.madeOptional());
    }
  }
}
