package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.ColumnarHistory;
import dev.lintrace.checker.trace.history.Operation;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the monitor that fits the roles of the steps. A monitor decides one data type without a
 * search: see {@link QueueMonitor}, {@link StackMonitor}, {@link SetMonitor}, {@link
 * RegisterMonitor} and {@link SimpleSnapshotMonitor}; {@link CoveredInstants} decides a priority
 * queue.
 */
public final class Monitors {
  private Monitors() {}

  /** Null if no monitor is exact for the subhistory. */
  public static <S> @Nullable SubhistoryResult<S> solve(Subhistory<S> subhistory, WorkMeter meter) {
    List<TimedStep<S>> steps = subhistory.steps();
    IntervalHistory intervals = steps.isEmpty() ? null : intervals(subhistory);
    MonitorResult result = intervals == null ? null : decide(intervals, meter);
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

  /** Decides a history of at least one step, or gives null if no monitor can do so exactly. */
  private static @Nullable MonitorResult decide(IntervalHistory steps, WorkMeter meter) {
    if (!steps.optionalStepsStayOpen()) {
      return null;
    }
    StepRole first = steps.roles.get(0);
    if (first instanceof StepRole.Presence) {
      return SetMonitor.decide(steps, meter);
    }
    if (steps.contents == null) {
      return null;
    }
    if (first instanceof StepRole.Read
        || first instanceof StepRole.Write
        || first instanceof StepRole.Swap) {
      return RegisterMonitor.decide(steps, steps.contents.get(0), meter);
    }
    return ContainerMonitor.decide(steps, steps.contents, null, meter);
  }

  /**
   * Decides all keys of a set, or a container, that is empty at first; null as above.
   *
   * @param roles for each kind of call; a call's own number is its element or key
   */
  static @Nullable MonitorResult decide(
      ColumnarHistory calls, List<StepRole> roles, WorkMeter meter) {
    StepRole[] byKind = roles.toArray(new StepRole[0]);
    if (byKind[0] instanceof StepRole.Presence) {
      return SetMonitor.decide(calls, byKind, meter);
    }
    long[] ends = new long[calls.size()];
    BitSet optional = new BitSet();
    for (int call = 0; call < ends.length; call++) {
      ends[call] = calls.end(call);
      if (ends[call] == Operation.NEVER) {
        optional.set(call);
      }
    }
    IntervalHistory steps =
        new IntervalHistory(new Roles(calls, byKind), calls::start, ends, optional, List.of());
    return ContainerMonitor.decide(steps, List.of(), calls.numbers(), meter);
  }

  /** The role of each call, which is that of its kind. */
  private static final class Roles extends AbstractList<StepRole> {
    private final ColumnarHistory calls;
    private final StepRole[] byKind;

    Roles(ColumnarHistory calls, StepRole[] byKind) {
      this.calls = calls;
      this.byKind = byKind;
    }

    @Override
    public StepRole get(int call) {
      return byKind[calls.kind(call)];
    }

    @Override
    public int size() {
      return calls.size();
    }
  }
}
