package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.monitor.Monitors;
import dev.lintrace.checker.analysis.linearizability.monitor.Ruling;
import dev.lintrace.checker.analysis.linearizability.monitor.Schedule;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Role;
import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a problem to the monitors. */
final class Monitoring {
  private Monitoring() {}

  /** Null if no monitor is exact for the problem. */
  static <S> Solver.@Nullable Answer<S> solve(Problem<S> problem, WorkMeter meter) {
    List<Move<S>> moves = problem.moves();
    Schedule schedule = moves.isEmpty() ? null : schedule(problem);
    Ruling ruling = schedule == null ? null : Monitors.decide(schedule, meter);
    if (ruling == null) {
      return null;
    }
    IntPredicate illegal = ruling.illegalPart();
    if (illegal == null) {
      return new Solver.Answer<>(ruling.method(), null);
    }
    List<Move<S>> part =
        IntStream.range(0, moves.size()).filter(illegal).mapToObj(moves::get).toList();
    return new Solver.Answer<>(ruling.method(), new Problem<>(problem.initial(), part));
  }

  private static <S> @Nullable Schedule schedule(Problem<S> problem) {
    Step<S> first = problem.moves().get(0).step();
    List<Role> roles = new ArrayList<>(problem.size());
    long[] starts = new long[problem.size()];
    long[] ends = new long[problem.size()];
    BitSet optional = new BitSet();
    for (Move<S> move : problem.moves()) {
      Role role = move.step().role();
      if (role == null || !Objects.equals(move.step().key(), first.key())) {
        return null;
      }
      starts[roles.size()] = move.start();
      ends[roles.size()] = move.end();
      if (move.optional()) {
        optional.set(roles.size());
      }
      roles.add(role);
    }
    return new Schedule(
        roles, move -> starts[move], ends, optional, first.contents(problem.initial()));
  }
}
