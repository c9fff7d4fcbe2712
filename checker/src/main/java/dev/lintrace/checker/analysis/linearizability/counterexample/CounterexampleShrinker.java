package dev.lintrace.checker.analysis.linearizability.counterexample;

import dev.lintrace.checker.analysis.linearizability.search.SubhistorySolver;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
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
 * Makes an illegal subhistory small. Every cut keeps a legal subhistory legal, so that what is left
 * shows a fault of the whole: it drops what came after a time, what came before one (the contents
 * then being unknown), reads, and all the steps of an element. A cut stays if the rest is still
 * illegal.
 */
public final class CounterexampleShrinker<S> {
  /** A trial may be much harder than the subhistory itself, and is then given up. */
  private static final long WORK_PER_TRIAL = 2_000_000;

  private static final long WORK_PER_STEP = 2_000;
  private static final int MOST_STEPS_TRIED_WITH_PREFIX = 32;
  private static final int MOST_STEPS_SHOWN_WITH_PREFIX = 4;

  private final Model<S> model;
  private final Budget budget;
  private Subhistory<S> smallest;
  private boolean endsAtFault;

  private CounterexampleShrinker(Model<S> model, Subhistory<S> illegal, Budget budget) {
    this.model = model;
    this.smallest = illegal;
    this.budget = budget;
  }

  /** See {@link SubhistoryResult#endsAtFault}. */
  public static <S> Subhistory<S> shrink(
      Model<S> model, Subhistory<S> illegal, boolean endsAtFault, Budget budget) {
    CounterexampleShrinker<S> shrinker = new CounterexampleShrinker<>(model, illegal, budget);
    shrinker.endsAtFault = endsAtFault;
    // A few calls from a known state are easier to follow than one fewer from "anything".
    if (illegal.size() <= MOST_STEPS_TRIED_WITH_PREFIX) {
      shrinker.cut(false);
    }
    if (shrinker.smallest.size() > MOST_STEPS_SHOWN_WITH_PREFIX) {
      shrinker.cut(true);
    }
    shrinker.dropPendingPolls();
    return shrinker.smallest;
  }

  private void cut(boolean prefixToo) {
    int size;
    do {
      size = smallest.size();
      if (!endsAtFault) {
        dropSuffix();
      }
      if (prefixToo) {
        dropPrefix();
      }
      dropReads();
      dropElements();
    } while (smallest.size() < size && !budget.expired());
  }

  /** Looks, by halving, for the first return at which the subhistory is illegal. */
  private void dropSuffix() {
    long[] ends =
        smallest.steps().stream().filter(m -> !m.optional()).mapToLong(TimedStep::end).toArray();
    Arrays.sort(ends);
    int low = 0;
    int high = ends.length - 1;
    if (high >= 0) {
      keepIfSmallerAndIllegal(smallest.until(ends[high]));
    }
    // The subhistory may be cut already, which the first trial finds out.
    for (int at = high - 1; low < high && !budget.expired(); at = (low + high) >>> 1) {
      if (keepIfIllegal(smallest.until(ends[at]))) {
        high = at;
      } else {
        low = at + 1;
      }
    }
  }

  /** A poll that never returned took nothing, if every element was seen to be taken by another. */
  private void dropPendingPolls() {
    Set<@Nullable Object> added = new HashSet<>();
    Set<@Nullable Object> taken = new HashSet<>();
    for (TimedStep<S> step : smallest.steps()) {
      List<@Nullable Object> elements = step.transition().elements();
      StepRole.Action action = action(step);
      if (elements == null || step.transition().role() == null) {
        return;
      } else if (action == StepRole.Action.ADD && !added.addAll(elements)) {
        return;
      } else if (action == StepRole.Action.TAKE && !step.optional()) {
        taken.addAll(elements);
      }
    }
    if (taken.containsAll(added) && smallest.initial().equals(model.empty())) {
      keepIfSmallerAndIllegal(
          smallest.without(step -> step.optional() && action(step) == StepRole.Action.TAKE_ANY));
    }
  }

  private static StepRole.@Nullable Action action(TimedStep<?> step) {
    StepRole role = step.transition().role();
    return role == null ? null : role.action();
  }

  /** Tries the last step, the last two, the last four and so on. */
  private void dropPrefix() {
    S anything = model.anything();
    if (anything == null) {
      return;
    }
    Subhistory<S> whole = smallest;
    for (int last = 1; last < whole.size(); last += last < 8 ? 1 : last) {
      if (keepIfSmallerAndIllegal(
          whole.from(whole.steps().get(whole.size() - last).start(), anything))) {
        return;
      }
    }
  }

  private void dropReads() {
    List<TimedStep<S>> reads =
        smallest.steps().stream().filter(m -> m.transition().onlyReads()).toList();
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
    for (TimedStep<S> step : smallest.steps()) {
      List<@Nullable Object> elements = step.transition().elements();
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
          return smallest.without(step -> namesOneOf(step, dropped));
        });
  }

  private static boolean namesOneOf(TimedStep<?> step, Set<@Nullable Object> elements) {
    List<@Nullable Object> named = step.transition().elements();
    return named != null && named.size() == 1 && elements.contains(named.get(0));
  }

  /** Drops them all if it can, or else what it can of each half. */
  private <T extends @Nullable Object> void dropWhatIsNotNeeded(
      List<T> parts, Function<List<T>, Subhistory<S>> without) {
    if (parts.isEmpty() || budget.expired()) {
      return;
    }
    Subhistory<S> trial = without.apply(parts);
    if (trial.size() < smallest.size() && !keepIfSmallerAndIllegal(trial) && parts.size() > 1) {
      int half = parts.size() / 2;
      dropWhatIsNotNeeded(parts.subList(0, half), without);
      dropWhatIsNotNeeded(parts.subList(half, parts.size()), without);
    }
  }

  private boolean keepIfSmallerAndIllegal(Subhistory<S> trial) {
    return trial.size() < smallest.size() && keepIfIllegal(trial);
  }

  /** Keeps the trial's illegal part, and says whether it has one. */
  private boolean keepIfIllegal(Subhistory<S> trial) {
    try {
      long work = WORK_PER_TRIAL + WORK_PER_STEP * trial.size();
      SubhistoryResult<S> answer = SubhistorySolver.solve(trial, budget.meter(work));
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
