package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.graph.CountingSort;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.ColumnarHistory;
import dev.lintrace.checker.trace.history.Operation;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Decides one key of a set, however often it is added and removed. The key flips between present
 * and absent only when a step that returns needs it to, and then by the open step that ends first.
 * Putting a flip off loses nothing, since it serves every read that has begun by then. O(n log n).
 */
final class SetMonitor {
  private static final String NAME = "set monitor";
  private static final long NEVER = Operation.NEVER;

  // The ends of the steps that have begun, and have yet to flip the key.
  private final LongHeapPriorityQueue adds = new LongHeapPriorityQueue();
  private final LongHeapPriorityQueue removals = new LongHeapPriorityQueue();

  /** The earliest end of the reads that wait for the next flip. */
  private long readEnd = NEVER;

  private boolean present;

  private SetMonitor() {}

  static @Nullable MonitorResult decide(IntervalHistory steps, WorkMeter meter) {
    for (int step = 0; step < steps.size(); step++) {
      if (!(steps.roles.get(step) instanceof StepRole.Presence role)
          || (role.before() == null && !steps.optional.get(step))) {
        return null;
      }
    }
    boolean legal =
        steps.contents == null
            ? isLegal(steps, false, meter) || isLegal(steps, true, meter)
            : isLegal(steps, !steps.contents.isEmpty(), meter);
    return new MonitorResult(NAME, legal ? null : step -> true);
  }

  /** All keys of a set that is empty at first, one after the other. */
  static @Nullable MonitorResult decide(ColumnarHistory calls, StepRole[] byKind, WorkMeter meter) {
    ElementIds keys = ElementIds.of(calls.numbers());
    SetMonitor monitor = new SetMonitor();
    int key = 0;
    boolean legal = true;
    for (int call : CountingSort.sorted(keys.ofStep, keys.count)) {
      meter.step();
      long end = calls.end(call);
      if (!(byKind[calls.kind(call)] instanceof StepRole.Presence role)
          || (role.before() == null && end != NEVER)) {
        return null;
      }
      if (keys.ofStep[call] != key) {
        key = keys.ofStep[call];
        legal &= monitor.finish();
      }
      legal &= monitor.begin(role, calls.start(call), end);
    }
    return new MonitorResult(NAME, legal && monitor.finish() ? null : call -> true);
  }

  private static boolean isLegal(IntervalHistory steps, boolean present, WorkMeter meter) {
    SetMonitor monitor = new SetMonitor();
    monitor.present = present;
    for (int step = 0; step < steps.size(); step++) {
      meter.step();
      long last = steps.optional.get(step) ? NEVER : steps.end[step] - 1;
      if (!monitor.begin((StepRole.Presence) steps.roles.get(step), steps.start[step], last)) {
        return false;
      }
    }
    return monitor.finish();
  }

  /** Takes the steps in the order of their starts. False if an earlier one cannot be served. */
  private boolean begin(StepRole.Presence role, long start, long end) {
    boolean served = serveBefore(start);
    Boolean before = role.before();
    if (before == null || before != role.after()) {
      (role.after() ? adds : removals).enqueue(end);
    } else if (role.after() != present) {
      readEnd = Math.min(readEnd, end);
    }
    return served;
  }

  /** Serves the steps that are left, and makes ready for another key, which is absent. */
  private boolean finish() {
    boolean served = serveBefore(NEVER);
    adds.clear();
    removals.clear();
    readEnd = NEVER;
    present = false;
    return served;
  }

  private boolean serveBefore(long time) {
    while (readEnd < time || endsBefore(adds, time) || endsBefore(removals, time)) {
      LongHeapPriorityQueue open = present ? removals : adds;
      if (open.isEmpty()) {
        return false;
      }
      open.dequeueLong();
      present = !present;
      readEnd = NEVER;
    }
    return true;
  }

  private static boolean endsBefore(LongHeapPriorityQueue ends, long time) {
    return !ends.isEmpty() && ends.firstLong() < time;
  }
}
