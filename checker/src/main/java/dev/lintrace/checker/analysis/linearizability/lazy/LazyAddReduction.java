package dev.lintrace.checker.analysis.linearizability.lazy;

import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.spec.StepRole.Action;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Restates a subhistory on a queue or a stack as one on a {@link LazyContainer}, in which adds are
 * no steps.
 */
public final class LazyAddReduction {
  private LazyAddReduction() {}

  /**
   * A subhistory that gets stuck where this one does, or null if this one is not one of a queue or
   * a stack.
   */
  public static <S> @Nullable Subhistory<LazyContainer> of(Subhistory<S> subhistory) {
    StepRole opening =
        subhistory.size() == 0 ? null : subhistory.steps().get(0).transition().role();
    if (!(opening instanceof StepRole.AtEnd || opening instanceof StepRole.Emptiness)) {
      return null;
    }
    Set<Boolean> addsAtFirst = new HashSet<>();
    Set<Boolean> findsAtFirst = new HashSet<>();
    List<AddedElement> added = new ArrayList<>();
    List<TimedStep<LazyContainer>> finds = new ArrayList<>();
    long lastRequired =
        subhistory.steps().stream()
            .filter(m -> !m.optional())
            .mapToLong(TimedStep::end)
            .max()
            .orElse(0);
    for (TimedStep<S> step : subhistory.steps()) {
      StepRole role = step.transition().role();
      if (role instanceof StepRole.Emptiness emptiness) {
        finds.add(step.withTransition(step(emptiness, step.start(), step.end())));
      } else if (!(role instanceof StepRole.AtEnd at)) {
        return null;
      } else if (at.action() != Action.ADD) {
        findsAtFirst.add(at.first());
        finds.add(step.withTransition(step(at, step.start(), step.end())));
      } else if (step.optional() && step.end() < lastRequired) {
        return null;
      } else {
        addsAtFirst.add(at.first());
        long end = step.optional() ? Operation.NEVER : step.end();
        added.add(new AddedElement(at.element(), step.start(), end));
      }
    }
    if (addsAtFirst.size() != 1 || findsAtFirst.size() > 1) {
      return null;
    }
    List<AddedElement> all = held(subhistory, addsAtFirst.contains(true));
    if (all == null) {
      return null;
    }
    all.addAll(added);
    boolean stack = addsAtFirst.equals(findsAtFirst);
    return new Subhistory<>(stack ? LazyStack.of(all) : LazyQueue.of(all), finds);
  }

  /** The initial contents, as if added one by one before the first step. */
  private static <S> @Nullable List<AddedElement> held(
      Subhistory<S> subhistory, boolean addedAtFirst) {
    TimedStep<S> first = subhistory.steps().get(0);
    List<@Nullable Object> contents = first.transition().contents(subhistory.initial());
    if (contents == null || first.start() < Long.MIN_VALUE + contents.size()) {
      return null;
    }
    List<@Nullable Object> oldestFirst = new ArrayList<>(contents);
    if (addedAtFirst) {
      Collections.reverse(oldestFirst);
    }
    List<AddedElement> added = new ArrayList<>();
    for (Object value : oldestFirst) {
      long time = Long.MIN_VALUE + added.size();
      added.add(new AddedElement(value, time, time));
    }
    return added;
  }

  private static Step<LazyContainer> step(StepRole.Emptiness role, long start, long end) {
    return role.empty()
        ? (container, next) -> container.findNothing(start, end, next)
        : (container, next) -> container.find(any -> true, false, start, end, next);
  }

  private static Step<LazyContainer> step(StepRole.AtEnd role, long start, long end) {
    if (role.action() == Action.TAKE_ANY) {
      return (container, next) -> {
        container.find(any -> true, true, start, end, next);
        container.findNothing(start, end, next);
      };
    }
    boolean takes = role.action() == Action.TAKE;
    return (container, next) ->
        container.find(
            found -> Objects.equals(found.value(), role.element()), takes, start, end, next);
  }
}
