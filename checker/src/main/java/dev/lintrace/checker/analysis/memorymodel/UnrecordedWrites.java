package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** An anomaly proves nothing unless all writes to the locations that it reads were recorded. */
public final class UnrecordedWrites {
  private record Held(int location, long value) {}

  private UnrecordedWrites() {}

  /** The locations that the anomaly reads, or whose last value it needs. */
  public static SortedSet<Integer> premises(Anomaly anomaly, MemoryExecution run) {
    SortedSet<Integer> locations = new TreeSet<>(anomaly.lasts());
    for (int event : anomaly.events()) {
      if (run.kind(event).reads()) {
        locations.add(run.location(event));
      }
    }
    return locations;
  }

  /** The locations that held a value which is neither their initial one nor a recorded write's. */
  public static SortedSet<Integer> writtenUnseen(MemoryExecution run) {
    Set<Held> given = new HashSet<>();
    Set<Held> shown = new HashSet<>();
    for (int event = 0; event < run.size(); event++) {
      EventKind kind = run.kind(event);
      if (kind.writes()) {
        given.add(new Held(run.location(event), run.written(event)));
      }
      if (kind == EventKind.READ || kind == EventKind.UPDATE) {
        shown.add(new Held(run.location(event), run.value(event)));
      }
    }
    Set<Integer> unknownAtFirst = new HashSet<>();
    for (int location = 0; location < run.locations(); location++) {
      OptionalLong initial = run.initial(location);
      if (initial.isPresent()) {
        given.add(new Held(location, initial.getAsLong()));
      } else {
        unknownAtFirst.add(location);
      }
      OptionalLong last = run.last(location);
      if (last.isPresent()) {
        shown.add(new Held(location, last.getAsLong()));
      }
    }
    SortedSet<Integer> locations = new TreeSet<>();
    for (Held held : shown) {
      if (!given.contains(held) && !unknownAtFirst.remove(held.location)) {
        locations.add(held.location);
      }
    }
    Set<Integer> changed = new HashSet<>();
    for (Held held : given) {
      if (!run.initial(held.location).equals(OptionalLong.of(held.value))) {
        changed.add(held.location);
      }
    }
    for (int event = 0; event < run.size(); event++) {
      if (run.kind(event) == EventKind.FAILED_CAS
          && !changed.contains(run.location(event))
          && run.initial(run.location(event)).equals(OptionalLong.of(run.value(event)))) {
        locations.add(run.location(event));
      }
    }
    return locations;
  }
}
