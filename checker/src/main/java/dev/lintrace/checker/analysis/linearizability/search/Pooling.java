package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.pool.Arrival;
import dev.lintrace.checker.analysis.linearizability.pool.Pool;
import dev.lintrace.checker.analysis.linearizability.pool.QueuePool;
import dev.lintrace.checker.analysis.linearizability.pool.StackPool;
import dev.lintrace.checker.spec.Role;
import dev.lintrace.checker.spec.Role.Action;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Restates a problem on a queue or a stack as one on a {@link Pool}, in which adds are no moves.
 */
final class Pooling {
  private Pooling() {}

  /** A problem that gets stuck where this one does, or null if this one does not suit a pool. */
  static <S> @Nullable Problem<Pool> of(Problem<S> problem) {
    Role opening = problem.size() == 0 ? null : problem.moves().get(0).step().role();
    if (!(opening instanceof Role.AtEnd || opening instanceof Role.Emptiness)) {
      return null;
    }
    Set<Boolean> addsAtFirst = new HashSet<>();
    Set<Boolean> findsAtFirst = new HashSet<>();
    List<Arrival> arrivals = new ArrayList<>();
    List<Move<Pool>> finds = new ArrayList<>();
    long lastRequired =
        problem.moves().stream().filter(m -> !m.optional()).mapToLong(Move::end).max().orElse(0);
    for (Move<S> move : problem.moves()) {
      Role role = move.step().role();
      if (role instanceof Role.Emptiness emptiness) {
        finds.add(move.doing(step(emptiness, move.start(), move.end())));
      } else if (!(role instanceof Role.AtEnd at)) {
        return null;
      } else if (at.action() != Action.ADD) {
        findsAtFirst.add(at.first());
        finds.add(move.doing(step(at, move.start(), move.end())));
      } else if (move.optional() && move.end() < lastRequired) {
        return null;
      } else {
        addsAtFirst.add(at.first());
        long end = move.optional() ? Operation.NEVER : move.end();
        arrivals.add(new Arrival(at.element(), move.start(), end));
      }
    }
    if (addsAtFirst.size() != 1 || findsAtFirst.size() > 1) {
      return null;
    }
    List<Arrival> all = held(problem, addsAtFirst.contains(true));
    if (all == null) {
      return null;
    }
    all.addAll(arrivals);
    boolean stack = addsAtFirst.equals(findsAtFirst);
    return new Problem<>(stack ? StackPool.of(all) : QueuePool.of(all), finds);
  }

  /** The initial contents, as if added one by one before the first move. */
  private static <S> @Nullable List<Arrival> held(Problem<S> problem, boolean addedAtFirst) {
    Move<S> first = problem.moves().get(0);
    List<@Nullable Object> contents = first.step().contents(problem.initial());
    if (contents == null || first.start() < Long.MIN_VALUE + contents.size()) {
      return null;
    }
    List<@Nullable Object> oldestFirst = new ArrayList<>(contents);
    if (addedAtFirst) {
      Collections.reverse(oldestFirst);
    }
    List<Arrival> arrivals = new ArrayList<>();
    for (Object value : oldestFirst) {
      long time = Long.MIN_VALUE + arrivals.size();
      arrivals.add(new Arrival(value, time, time));
    }
    return arrivals;
  }

  private static Step<Pool> step(Role.Emptiness role, long start, long end) {
    return role.empty()
        ? (pool, next) -> pool.findNothing(start, end, next)
        : (pool, next) -> pool.find(any -> true, false, start, end, next);
  }

  private static Step<Pool> step(Role.AtEnd role, long start, long end) {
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
