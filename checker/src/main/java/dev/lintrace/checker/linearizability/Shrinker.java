package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes an illegal problem small. Every cut keeps a legal problem legal, so that what is left shows
 * a fault of the whole: it drops what came after a time, what came before one (the contents then
 * being unknown), reads, and all the moves of an element. A cut stays if the rest is still illegal.
 */
final class Shrinker<S> {
  /** A trial may be much harder than the problem itself, and is then given up. */
  private static final long TICKS_PER_TRIAL = 2_000_000;

  private static final long TICKS_PER_MOVE = 2_000;

  private final Model<S> model;
  private final Budget budget;
  private Problem<S> smallest;

  private Shrinker(Model<S> model, Problem<S> illegal, Budget budget) {
    this.model = model;
    this.smallest = illegal;
    this.budget = budget;
  }

  static <S> Problem<S> shrink(Model<S> model, Problem<S> illegal, Budget budget) {
    Shrinker<S> shrinker = new Shrinker<>(model, illegal, budget);
    int size;
    do {
      size = shrinker.smallest.size();
      shrinker.dropThePast();
      shrinker.dropReads();
      shrinker.dropElements();
    } while (shrinker.smallest.size() < size && !budget.expired());
    return shrinker.smallest;
  }

  /** Tries the last move, the last two, the last four and so on. */
  private void dropThePast() {
    S anything = model.anything();
    if (anything == null) {
      return;
    }
    Problem<S> whole = smallest;
    for (int last = 1; last < whole.size(); last += last < 8 ? 1 : last) {
      if (accept(whole.from(whole.moves().get(whole.size() - last).start(), anything))) {
        return;
      }
    }
  }

  private void dropReads() {
    List<Move<S>> reads = smallest.moves().stream().filter(m -> m.step().onlyReads()).toList();
    dropWhatIsNotNeeded(
        reads,
        some -> {
          Set<Move<S>> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
          dropped.addAll(some);
          return smallest.without(dropped::contains);
        });
  }

  private void dropElements() {
    Set<@Nullable Object> alone = new LinkedHashSet<>();
    Set<@Nullable Object> pinned = new HashSet<>();
    for (Move<S> move : smallest.moves()) {
      List<@Nullable Object> elements = move.step().elements();
      if (elements == null) {
        return;
      }
      (elements.size() == 1 ? alone : pinned).addAll(elements);
    }
    alone.removeIf(e -> pinned.contains(e) || model.pins(smallest.initial(), e));
    dropWhatIsNotNeeded(
        new ArrayList<>(alone),
        some -> {
          Set<@Nullable Object> dropped = new HashSet<>(some);
          return smallest.without(move -> namesOneOf(move, dropped));
        });
  }

  private static boolean namesOneOf(Move<?> move, Set<@Nullable Object> elements) {
    List<@Nullable Object> named = move.step().elements();
    return named != null && named.size() == 1 && elements.contains(named.get(0));
  }

  /** Drops them all if it can, or else what it can of each half. */
  private <T extends @Nullable Object> void dropWhatIsNotNeeded(
      List<T> parts, Function<List<T>, Problem<S>> without) {
    if (parts.isEmpty() || budget.expired()) {
      return;
    }
    Problem<S> trial = without.apply(parts);
    if (trial.size() < smallest.size() && !accept(trial) && parts.size() > 1) {
      int half = parts.size() / 2;
      dropWhatIsNotNeeded(parts.subList(0, half), without);
      dropWhatIsNotNeeded(parts.subList(half, parts.size()), without);
    }
  }

  private boolean accept(Problem<S> trial) {
    if (trial.size() >= smallest.size()) {
      return false;
    }
    try {
      long ticks = TICKS_PER_TRIAL + TICKS_PER_MOVE * trial.size();
      Problem<S> illegal = Solver.solve(trial, budget.meter(ticks)).illegalPart();
      if (illegal != null) {
        smallest = illegal;
      }
      return illegal != null;
    } catch (Budget.Spent tooHard) {
      return false;
    }
  }
}
