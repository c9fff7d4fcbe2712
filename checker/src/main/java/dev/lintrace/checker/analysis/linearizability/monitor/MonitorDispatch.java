package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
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

/** Decides a subhistory by a monitor: an algorithm for one data type that needs no search. */
public final class MonitorDispatch {
  private MonitorDispatch() {}

  /** Null if no monitor is exact for the subhistory. */
  public static <S> @Nullable SubhistoryResult<S> solve(Subhistory<S> subhistory, WorkMeter meter) {
    List<TimedStep<S>> steps = subhistory.steps();
    IntervalHistory intervals = steps.isEmpty() ? null : intervals(subhistory);
    MonitorResult result = intervals == null ? null : Monitors.decide(intervals, meter);
    if (result == null) {
      return null;
    }
    IntPredicate illegal = result.illegalPart();
    if (illegal == null) {
      return new SubhistoryResult<>(result.method(), null);
    }
    List<TimedStep<S>> part =
        IntStream.range(0, steps.size()).filter(illegal).mapToObj(steps::get).toList();
    return new SubhistoryResult<>(result.method(), new Subhistory<>(subhistory.initial(), part));
  }

  private static <S> @Nullable IntervalHistory intervals(Subhistory<S> subhistory) {
    Step<S> first = subhistory.steps().get(0).transition();
    List<StepRole> roles = new ArrayList<>(subhistory.size());
    long[] starts = new long[subhistory.size()];
    long[] ends = new long[subhistory.size()];
    BitSet optional = new BitSet();
    for (TimedStep<S> step : subhistory.steps()) {
      StepRole role = step.transition().role();
      if (role == null || !Objects.equals(step.transition().key(), first.key())) {
        return null;
      }
      starts[roles.size()] = step.start();
      ends[roles.size()] = step.end();
      if (step.optional()) {
        optional.set(roles.size());
      }
      roles.add(role);
    }
    return new IntervalHistory(
        roles, step -> starts[step], ends, optional, first.contents(subhistory.initial()));
  }
}
