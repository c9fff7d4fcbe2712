package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.trace.event.Conflicts;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.OpenIntervals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which accesses one follows directly. All its other conflicts are implied by those. */
final class Predecessors {
  record Location(long owner, int slot) {}

  record Earlier(long event, int thread, boolean writes) {}

  private final Map<Location, List<Earlier>> latest = new HashMap<>();
  private final Map<Integer, OpenIntervals> intervals = new HashMap<>();

  /** Adds an access, and returns its predecessors in other threads. */
  List<Earlier> add(long event, int thread, EventKind action, Location location) {
    List<Earlier> known = latest.computeIfAbsent(location, absent -> new ArrayList<>());
    boolean writes = Conflicts.writes(action);
    List<Earlier> before = List.of();
    long began = event;
    if (Conflicts.closes(action)) {
      began = intervalsOf(thread).close(location.owner, location.slot);
    } else {
      before = known.stream().filter(e -> e.thread != thread && (writes || e.writes)).toList();
    }
    if (Conflicts.opens(action)) {
      intervalsOf(thread).open(location.owner, location.slot, event);
    } else {
      long since = began;
      known.removeIf(e -> writes ? e.event < since : e.thread == thread && !e.writes);
      known.add(new Earlier(event, thread, writes));
    }
    return before;
  }

  private OpenIntervals intervalsOf(int thread) {
    return intervals.computeIfAbsent(thread, absent -> new OpenIntervals());
  }
}
