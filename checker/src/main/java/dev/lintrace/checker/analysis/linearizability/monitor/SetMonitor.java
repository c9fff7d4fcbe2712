package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.ColumnarHistory;
import dev.lintrace.checker.trace.history.Operation;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Decides one key of a set, however often it is added and removed. The key flips between present
 * and absent only when a move that returns needs it to, and then by the open move that ends first.
 * Putting a flip off loses nothing, since it serves every read that has begun by then. O(n log n).
 */
final class SetMonitor {
  private static final String NAME = "set monitor";
  private static final long NEVER = Operation.NEVER;

  // The ends of the moves that have begun, and have yet to flip the key.
  private final LongHeapPriorityQueue adds = new LongHeapPriorityQueue();
  private final LongHeapPriorityQueue removals = new LongHeapPriorityQueue();

  /** The earliest end of the reads that wait for the next flip. */
  private long readEnd = NEVER;

  private boolean present;

  private SetMonitor() {}

  static @Nullable MonitorResult decide(IntervalHistory moves, WorkMeter meter) {
    for (int move = 0; move < moves.size(); move++) {
      if (!(moves.roles.get(move) instanceof StepRole.Presence role)
          || (role.before() == null && !moves.optional.get(move))) {
        return null;
      }
    }
    boolean legal =
        moves.contents == null
            ? isLegal(moves, false, meter) || isLegal(moves, true, meter)
            : isLegal(moves, !moves.contents.isEmpty(), meter);
    return new MonitorResult(NAME, legal ? null : move -> true);
  }

  /** All keys of a set that is empty at first, one after the other. */
  static @Nullable MonitorResult decide(ColumnarHistory calls, StepRole[] byKind, WorkMeter meter) {
    ElementIds keys = ElementIds.of(calls.numbers());
    SetMonitor monitor = new SetMonitor();
    int key = 0;
    boolean legal = true;
    for (int call : CountingSort.sorted(keys.ofMove, keys.count)) {
      meter.step();
      long end = calls.end(call);
      if (!(byKind[calls.kind(call)] instanceof StepRole.Presence role)
          || (role.before() == null && end != NEVER)) {
        return null;
      }
      if (keys.ofMove[call] != key) {
        key = keys.ofMove[call];
        legal &= monitor.finish();
      }
      legal &= monitor.begin(role, calls.start(call), end);
    }
    return new MonitorResult(NAME, legal && monitor.finish() ? null : call -> true);
  }

  private static boolean isLegal(IntervalHistory moves, boolean present, WorkMeter meter) {
    SetMonitor monitor = new SetMonitor();
    monitor.present = present;
    for (int move = 0; move < moves.size(); move++) {
      meter.step();
      long last = moves.optional.get(move) ? NEVER : moves.end[move] - 1;
      if (!monitor.begin((StepRole.Presence) moves.roles.get(move), moves.start[move], last)) {
        return false;
      }
    }
    return monitor.finish();
  }

  /** Takes the moves in the order of their starts. False if an earlier one cannot be served. */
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

  /** Serves the moves that are left, and makes ready for another key, which is absent. */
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
