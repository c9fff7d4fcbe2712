package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the longest legal beginning of an order for an illegal problem, and of those one that gets
 * stuck at the culprit. It tries every order depth first, and enters no set of moves twice in the
 * same state. That is exponential, so it ends after a fixed amount of work with the best so far.
 */
final class LongestPrefixSearch<S> {
  static final int MOST_MOVES = 1_000;
  private static final long TICKS = 50_000;

  /** A move, and the state after it. */
  record Placed<S>(TimedStep<S> move, S state) {}

  /**
   * What the search found.
   *
   * @param stuck a move that is not optional, and not in the order
   * @param longest false if the search was cut short
   */
  record Found<S>(List<Placed<S>> order, TimedStep<S> stuck, boolean longest) {}

  private record Visit<S>(BitSet placed, S state) {}

  private final List<TimedStep<S>> moves;
  private final TimedStep<S> culprit;
  private final WorkMeter meter = Budget.unlimited().meter(TICKS);
  private final Set<Visit<S>> visited = new HashSet<>();
  private final List<Placed<S>> path = new ArrayList<>();
  private List<Placed<S>> best = List.of();
  private TimedStep<S> stuck;
  private int bestScore = -1;

  private LongestPrefixSearch(List<TimedStep<S>> moves, TimedStep<S> culprit) {
    this.moves = moves;
    this.culprit = culprit;
    stuck = culprit;
  }

  static <S> Found<S> of(Subhistory<S> illegal, TimedStep<S> culprit) {
    LongestPrefixSearch<S> search = new LongestPrefixSearch<>(illegal.moves(), culprit);
    boolean longest = true;
    try {
      search.extend(new BitSet(), illegal.initial(), Long.MIN_VALUE);
    } catch (Budget.Exhausted cutShort) {
      longest = false;
    }
    return new Found<>(search.best, search.stuck, longest);
  }

  private void extend(BitSet placed, S state, long latestStart) {
    List<Integer> due = due(placed, latestStart);
    keepIfBest(due);
    if (path.size() == MOST_MOVES) {
      throw new Budget.Exhausted(Budget.OUT_OF_STEPS);
    }
    for (int index : due) {
      TimedStep<S> move = moves.get(index);
      List<S> successors = new ArrayList<>(1);
      move.step().apply(state, successors::add);
      for (S next : successors) {
        meter.step();
        BitSet more = (BitSet) placed.clone();
        more.set(index);
        if (!isUnbeatable() && visited.add(new Visit<>(more, next))) {
          path.add(new Placed<>(move, next));
          extend(more, next, Math.max(latestStart, move.start()));
          path.remove(path.size() - 1);
        }
      }
    }
  }

  /** The moves whose times let them come next, by their ends. An optional one holds up no other. */
  private List<Integer> due(BitSet placed, long latestStart) {
    List<Integer> due = new ArrayList<>();
    long deadline = Long.MAX_VALUE;
    for (int i = placed.nextClearBit(0);
        i < moves.size() && moves.get(i).start() <= deadline;
        i = placed.nextClearBit(i + 1)) {
      meter.step();
      TimedStep<S> move = moves.get(i);
      if (move.end() >= latestStart) {
        due.add(i);
      }
      if (!move.optional()) {
        deadline = Math.min(deadline, move.end());
      }
    }
    due.sort(Comparator.comparingLong(i -> moves.get(i).end()));
    return due;
  }

  private void keepIfBest(List<Integer> due) {
    List<TimedStep<S>> required = new ArrayList<>();
    for (int index : due) {
      TimedStep<S> move = moves.get(index);
      if (!move.optional()) {
        required.add(move.row() == culprit.row() ? 0 : required.size(), move);
      }
    }
    if (required.isEmpty()) {
      return;
    }
    int score = score(path.size(), required.get(0).row() == culprit.row());
    if (score > bestScore) {
      bestScore = score;
      best = List.copyOf(path);
      stuck = required.get(0);
    }
  }

  private boolean isUnbeatable() {
    return bestScore == score(moves.size() - 1, true);
  }

  private static int score(int length, boolean stuckAtCulprit) {
    return 2 * length + (stuckAtCulprit ? 1 : 0);
  }
}
