package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.StepRole;
import java.util.ArrayList;
import java.util.Arrays;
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
final class CounterexampleShrinker<S> {
  /** A trial may be much harder than the problem itself, and is then given up. */
  private static final long TICKS_PER_TRIAL = 2_000_000;

  private static final long TICKS_PER_MOVE = 2_000;
  private static final int MOST_MOVES_TRIED_WITH_THEIR_PAST = 32;
  private static final int MOST_MOVES_SHOWN_WITH_THEIR_PAST = 4;

  private final Model<S> model;
  private final Budget budget;
  private Subhistory<S> smallest;
  private boolean endsAtFault;

  private CounterexampleShrinker(Model<S> model, Subhistory<S> illegal, Budget budget) {
    this.model = model;
    this.smallest = illegal;
    this.budget = budget;
  }

  static <S> Subhistory<S> shrink(Model<S> model, Subhistory<S> illegal, Budget budget) {
    return shrink(model, illegal, false, budget);
  }

  /** See {@link SubhistorySolver.Answer#endsAtFault}. */
  static <S> Subhistory<S> shrink(
      Model<S> model, Subhistory<S> illegal, boolean endsAtFault, Budget budget) {
    CounterexampleShrinker<S> shrinker = new CounterexampleShrinker<>(model, illegal, budget);
    shrinker.endsAtFault = endsAtFault;
    // A few calls from a known state are easier to follow than one fewer from "anything".
    if (illegal.size() <= MOST_MOVES_TRIED_WITH_THEIR_PAST) {
      shrinker.cut(false);
    }
    if (shrinker.smallest.size() > MOST_MOVES_SHOWN_WITH_THEIR_PAST) {
      shrinker.cut(true);
    }
    shrinker.dropIdlePolls();
    return shrinker.smallest;
  }

  private void cut(boolean thePastToo) {
    int size;
    do {
      size = smallest.size();
      if (!endsAtFault) {
        dropTheFuture();
      }
      if (thePastToo) {
        dropThePast();
      }
      dropReads();
      dropElements();
    } while (smallest.size() < size && !budget.expired());
  }

  /** Looks, by halving, for the first return at which the problem is illegal. */
  private void dropTheFuture() {
    long[] ends =
        smallest.moves().stream().filter(m -> !m.optional()).mapToLong(TimedStep::end).toArray();
    Arrays.sort(ends);
    int low = 0;
    int high = ends.length - 1;
    if (high >= 0) {
      accept(smallest.until(ends[high]));
    }
    // The problem may be cut already, which the first trial finds out.
    for (int at = high - 1; low < high && !budget.expired(); at = (low + high) >>> 1) {
      if (isIllegal(smallest.until(ends[at]))) {
        high = at;
      } else {
        low = at + 1;
      }
    }
  }

  /** A poll that never returned took nothing, if every element was seen to be taken by another. */
  private void dropIdlePolls() {
    Set<@Nullable Object> added = new HashSet<>();
    Set<@Nullable Object> taken = new HashSet<>();
    for (TimedStep<S> move : smallest.moves()) {
      List<@Nullable Object> elements = move.step().elements();
      StepRole.Action action = action(move);
      if (elements == null || move.step().role() == null) {
        return;
      } else if (action == StepRole.Action.ADD && !added.addAll(elements)) {
        return;
      } else if (action == StepRole.Action.TAKE && !move.optional()) {
        taken.addAll(elements);
      }
    }
    if (taken.containsAll(added) && smallest.initial().equals(model.empty())) {
      accept(smallest.without(move -> move.optional() && action(move) == StepRole.Action.TAKE_ANY));
    }
  }

  private static StepRole.@Nullable Action action(TimedStep<?> move) {
    StepRole role = move.step().role();
    return role == null ? null : role.action();
  }

  /** Tries the last move, the last two, the last four and so on. */
  private void dropThePast() {
    S anything = model.anything();
    if (anything == null) {
      return;
    }
    Subhistory<S> whole = smallest;
    for (int last = 1; last < whole.size(); last += last < 8 ? 1 : last) {
      if (accept(whole.from(whole.moves().get(whole.size() - last).start(), anything))) {
        return;
      }
    }
  }

  private void dropReads() {
    List<TimedStep<S>> reads = smallest.moves().stream().filter(m -> m.step().onlyReads()).toList();
    dropWhatIsNotNeeded(
        reads,
        some -> {
          Set<TimedStep<S>> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
          dropped.addAll(some);
          return smallest.without(dropped::contains);
        });
  }

  private void dropElements() {
    Set<@Nullable Object> alone = new LinkedHashSet<>();
    Set<@Nullable Object> pinned = new HashSet<>();
    for (TimedStep<S> move : smallest.moves()) {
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

  private static boolean namesOneOf(TimedStep<?> move, Set<@Nullable Object> elements) {
    List<@Nullable Object> named = move.step().elements();
    return named != null && named.size() == 1 && elements.contains(named.get(0));
  }

  /** Drops them all if it can, or else what it can of each half. */
  private <T extends @Nullable Object> void dropWhatIsNotNeeded(
      List<T> parts, Function<List<T>, Subhistory<S>> without) {
    if (parts.isEmpty() || budget.expired()) {
      return;
    }
    Subhistory<S> trial = without.apply(parts);
    if (trial.size() < smallest.size() && !accept(trial) && parts.size() > 1) {
      int half = parts.size() / 2;
      dropWhatIsNotNeeded(parts.subList(0, half), without);
      dropWhatIsNotNeeded(parts.subList(half, parts.size()), without);
    }
  }

  private boolean accept(Subhistory<S> trial) {
    return trial.size() < smallest.size() && isIllegal(trial);
  }

  /** Keeps the trial's illegal part, if it has one. */
  private boolean isIllegal(Subhistory<S> trial) {
    try {
      long ticks = TICKS_PER_TRIAL + TICKS_PER_MOVE * trial.size();
      SubhistorySolver.Answer<S> answer = SubhistorySolver.solve(trial, budget.meter(ticks));
      Subhistory<S> illegal = answer.illegalPart();
      if (illegal != null) {
        smallest = illegal;
        endsAtFault = answer.endsAtFault();
      }
      return illegal != null;
    } catch (Budget.Exhausted tooHard) {
      return false;
    }
  }
}
