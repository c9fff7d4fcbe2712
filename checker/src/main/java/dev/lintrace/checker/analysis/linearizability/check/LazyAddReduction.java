package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.lazy.AddedElement;
import dev.lintrace.checker.analysis.linearizability.lazy.LazyContainer;
import dev.lintrace.checker.analysis.linearizability.lazy.LazyQueue;
import dev.lintrace.checker.analysis.linearizability.lazy.LazyStack;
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
 * Restates a problem on a queue or a stack as one on a {@link LazyContainer}, in which adds are no
 * moves.
 */
final class LazyAddReduction {
  private LazyAddReduction() {}

  /** A problem that gets stuck where this one does, or null if this one does not suit a pool. */
  static <S> @Nullable Subhistory<LazyContainer> of(Subhistory<S> problem) {
    StepRole opening = problem.size() == 0 ? null : problem.moves().get(0).step().role();
    if (!(opening instanceof StepRole.AtEnd || opening instanceof StepRole.Emptiness)) {
      return null;
    }
    Set<Boolean> addsAtFirst = new HashSet<>();
    Set<Boolean> findsAtFirst = new HashSet<>();
    List<AddedElement> arrivals = new ArrayList<>();
    List<TimedStep<LazyContainer>> finds = new ArrayList<>();
    long lastRequired =
        problem.moves().stream()
            .filter(m -> !m.optional())
            .mapToLong(TimedStep::end)
            .max()
            .orElse(0);
    for (TimedStep<S> move : problem.moves()) {
      StepRole role = move.step().role();
      if (role instanceof StepRole.Emptiness emptiness) {
        finds.add(move.doing(step(emptiness, move.start(), move.end())));
      } else if (!(role instanceof StepRole.AtEnd at)) {
        return null;
      } else if (at.action() != Action.ADD) {
        findsAtFirst.add(at.first());
        finds.add(move.doing(step(at, move.start(), move.end())));
      } else if (move.optional() && move.end() < lastRequired) {
        return null;
      } else {
        addsAtFirst.add(at.first());
        long end = move.optional() ? Operation.NEVER : move.end();
        arrivals.add(new AddedElement(at.element(), move.start(), end));
      }
    }
    if (addsAtFirst.size() != 1 || findsAtFirst.size() > 1) {
      return null;
    }
    List<AddedElement> all = held(problem, addsAtFirst.contains(true));
    if (all == null) {
      return null;
    }
    all.addAll(arrivals);
    boolean stack = addsAtFirst.equals(findsAtFirst);
    return new Subhistory<>(stack ? LazyStack.of(all) : LazyQueue.of(all), finds);
  }

  /** The initial contents, as if added one by one before the first move. */
  private static <S> @Nullable List<AddedElement> held(
      Subhistory<S> problem, boolean addedAtFirst) {
    TimedStep<S> first = problem.moves().get(0);
    List<@Nullable Object> contents = first.step().contents(problem.initial());
    if (contents == null || first.start() < Long.MIN_VALUE + contents.size()) {
      return null;
    }
    List<@Nullable Object> oldestFirst = new ArrayList<>(contents);
    if (addedAtFirst) {
      Collections.reverse(oldestFirst);
    }
    List<AddedElement> arrivals = new ArrayList<>();
    for (Object value : oldestFirst) {
      long time = Long.MIN_VALUE + arrivals.size();
      arrivals.add(new AddedElement(value, time, time));
    }
    return arrivals;
  }

  private static Step<LazyContainer> step(StepRole.Emptiness role, long start, long end) {
    return role.empty()
        ? (pool, next) -> pool.findNothing(start, end, next)
        : (pool, next) -> pool.find(any -> true, false, start, end, next);
  }

  private static Step<LazyContainer> step(StepRole.AtEnd role, long start, long end) {
    if (role.action() == Action.TAKE_ANY) {
      return (pool, next) -> {
        pool.find(any -> true, true, start, end, next);
        pool.findNothing(start, end, next);
      };
    }
    boolean takes = role.action() == Action.TAKE;
    return (pool, next) ->
        pool.find(found -> Objects.equals(found.value(), role.element()), takes, start, end, next);
  }
}
