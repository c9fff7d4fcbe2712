package dev.lintrace.checker.analysis.linearizability.counterexample;

import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the longest legal beginning of an order for an illegal subhistory, and of those one that
 * gets stuck at the culprit. It tries every order depth first, and enters no set of steps twice in
 * the same state. That is exponential, so it ends after a fixed amount of work with the best so
 * far.
 */
final class LongestPrefixSearch<S> {
  static final int MOST_STEPS = 1_000;
  private static final long WORK = 50_000;

  /** A step, and the state after it. */
  record Placed<S>(TimedStep<S> step, S state) {}

  /**
   * What the search found.
   *
   * @param stuck a step that is not optional, and not in the order
   * @param longest false if the search was cut short
   */
  record Found<S>(List<Placed<S>> order, TimedStep<S> stuck, boolean longest) {}

  private record Visit<S>(BitSet placed, S state) {}

  private final List<TimedStep<S>> steps;
  private final TimedStep<S> culprit;
  private final WorkMeter meter = Budget.unlimited().meter(WORK);
  private final Set<Visit<S>> visited = new HashSet<>();
  private final List<Placed<S>> path = new ArrayList<>();
  private List<Placed<S>> best = List.of();
  private TimedStep<S> stuck;
  private int bestScore = -1;

  private LongestPrefixSearch(List<TimedStep<S>> steps, TimedStep<S> culprit) {
    this.steps = steps;
    this.culprit = culprit;
    stuck = culprit;
  }

  static <S> Found<S> of(Subhistory<S> illegal, TimedStep<S> culprit) {
    LongestPrefixSearch<S> search = new LongestPrefixSearch<>(illegal.steps(), culprit);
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
    if (path.size() == MOST_STEPS) {
      throw new Budget.Exhausted(Budget.OUT_OF_STEPS);
    }
    for (int index : due) {
      TimedStep<S> step = steps.get(index);
      for (S next : step.successors(state)) {
        meter.step();
        BitSet more = (BitSet) placed.clone();
        more.set(index);
        if (!isUnbeatable() && visited.add(new Visit<>(more, next))) {
          path.add(new Placed<>(step, next));
          extend(more, next, Math.max(latestStart, step.start()));
          path.remove(path.size() - 1);
        }
      }
    }
  }

  /** The steps whose times let them come next, by their ends. An optional one holds up no other. */
  private List<Integer> due(BitSet placed, long latestStart) {
    List<Integer> due = new ArrayList<>();
    long deadline = Long.MAX_VALUE;
    for (int i = placed.nextClearBit(0);
        i < steps.size() && steps.get(i).start() <= deadline;
        i = placed.nextClearBit(i + 1)) {
      meter.step();
      TimedStep<S> step = steps.get(i);
      if (step.end() >= latestStart) {
        due.add(i);
      }
      if (!step.optional()) {
        deadline = Math.min(deadline, step.end());
      }
    }
    due.sort(Comparator.comparingLong(i -> steps.get(i).end()));
    return due;
  }

  private void keepIfBest(List<Integer> due) {
    List<TimedStep<S>> required = new ArrayList<>();
    for (int index : due) {
      TimedStep<S> step = steps.get(index);
      if (!step.optional()) {
        required.add(step.row() == culprit.row() ? 0 : required.size(), step);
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
    return bestScore == score(steps.size() - 1, true);
  }

  private static int score(int length, boolean stuckAtCulprit) {
    return 2 * length + (stuckAtCulprit ? 1 : 0);
  }
}
