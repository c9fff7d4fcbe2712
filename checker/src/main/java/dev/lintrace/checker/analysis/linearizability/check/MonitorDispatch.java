package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.monitor.IntervalHistory;
import dev.lintrace.checker.analysis.linearizability.monitor.MonitorResult;
import dev.lintrace.checker.analysis.linearizability.monitor.Monitors;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a problem to the monitors. */
final class MonitorDispatch {
  private MonitorDispatch() {}

  /** Null if no monitor is exact for the problem. */
  static <S> SubhistorySolver.@Nullable Answer<S> solve(Subhistory<S> problem, WorkMeter meter) {
    List<TimedStep<S>> moves = problem.moves();
    IntervalHistory schedule = moves.isEmpty() ? null : schedule(problem);
    MonitorResult ruling = schedule == null ? null : Monitors.decide(schedule, meter);
    if (ruling == null) {
      return null;
    }
    IntPredicate illegal = ruling.illegalPart();
    if (illegal == null) {
      return new SubhistorySolver.Answer<>(ruling.method(), null);
    }
    List<TimedStep<S>> part =
        IntStream.range(0, moves.size()).filter(illegal).mapToObj(moves::get).toList();
    return new SubhistorySolver.Answer<>(
        ruling.method(), new Subhistory<>(problem.initial(), part));
  }

  private static <S> @Nullable IntervalHistory schedule(Subhistory<S> problem) {
    Step<S> first = problem.moves().get(0).step();
    List<StepRole> roles = new ArrayList<>(problem.size());
    long[] starts = new long[problem.size()];
    long[] ends = new long[problem.size()];
    BitSet optional = new BitSet();
    for (TimedStep<S> move : problem.moves()) {
      StepRole role = move.step().role();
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
    return new IntervalHistory(
        roles, move -> starts[move], ends, optional, first.contents(problem.initial()));
  }
}
