package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.ColumnarHistory;
import dev.lintrace.checker.trace.history.Operation;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the monitor that fits the roles of the steps. */
final class Monitors {
  private Monitors() {}

  /** Decides a history of at least one step, or gives null if no monitor can do so exactly. */
  static @Nullable MonitorResult decide(IntervalHistory steps, WorkMeter meter) {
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
