package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.graph.ShortestCycle;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a reason that a person can follow: the shortest cycle of events of which each must take
 * effect before the next. A store takes effect when it reaches memory. Each link holds on its own,
 * so the search misses reasons that need a case split. It explains verdicts, and decides none.
 */
final class OrderingCycle {
  /** One event must take effect before another. A read of a value never written links to itself. */
  record Link(int before, int after, Why why) {}

  /** The reason for a link, with the phrase that follows the second event in an explanation. */
  enum Why {
    PROGRAM_ORDER("program order"),
    FENCE("a fence lies between"),
    REAL_TIME("real time"),
    SEEN("which saw it"),
    MISSED("which it did not see"),
    OVERWRITTEN("whose value its thread read later"),
    LAST("whose value remained"),
    NEVER_WRITTEN("never written");

    final String phrase;

    Why(String phrase) {
      this.phrase = phrase;
    }
  }

  private static final int MOST_EVENTS = 48;
  private static final int INITIAL = -1;
  private static final int SEVERAL = -2;
  private static final int NONE = -3;

  private final MemoryExecution run;
  private final MemoryModel model;
  private final Anomaly anomaly;
  private final List<Integer> events;
  private final Map<Integer, Integer> sources = new HashMap<>();

  private OrderingCycle(MemoryExecution run, MemoryModel model, Anomaly anomaly) {
    this.run = run;
    this.model = model;
    this.anomaly = anomaly;
    events = anomaly.events();
    for (int event : events) {
      if (run.kind(event).reads()) {
        boolean equal = run.kind(event) != EventKind.FAILED_CAS;
        sources.put(event, onlySource(event, run.location(event), run.value(event), equal));
      }
    }
  }

  /** Links between events of the execution; none if no cycle was found. */
  static List<Link> in(MemoryExecution run, MemoryModel model, Anomaly anomaly) {
    return anomaly.events().size() > MOST_EVENTS
        ? List.of()
        : new OrderingCycle(run, model, anomaly).shortest();
  }

  private List<Link> shortest() {
    Map<Integer, List<Link>> links = new HashMap<>();
    for (int before : events) {
      if (source(before) == NONE) {
        return List.of(new Link(before, before, Why.NEVER_WRITTEN));
      }
      for (int after : events) {
        Why why = before == after || isFence(before) || isFence(after) ? null : why(before, after);
        if (why != null) {
          links.computeIfAbsent(before, e -> new ArrayList<>()).add(new Link(before, after, why));
        }
      }
    }
    return ShortestCycle.in(events, links, Link::after);
  }

  private @Nullable Why why(int before, int after) {
    Why direct = directly(before, after);
    return direct == null && missed(before, after) ? Why.MISSED : direct;
  }

  private @Nullable Why directly(int before, int after) {
    if (precedes(before, after)) {
      Why kept = inThread(before, after);
      if (kept != null) {
        return kept;
      }
    } else if (source(after) == before) {
      return Why.SEEN;
    }
    if (run.kind(before) == EventKind.SYNC_POINT && run.kind(after) == EventKind.SYNC_POINT) {
      return run.value(before) < run.value(after) ? Why.REAL_TIME : null;
    }
    if (!run.kind(before).writes() || !overwrites(after, before)) {
      return null;
    }
    if (leavesLastValue(after)) {
      return Why.LAST;
    }
    return events.stream().anyMatch(read -> precedes(before, read) && source(read) == after)
        ? Why.OVERWRITTEN
        : null;
  }

  /** Only a plain store can be overtaken. */
  private @Nullable Why inThread(int before, int after) {
    if (model == MemoryModel.SC
        || run.kind(before) != EventKind.WRITE
        || run.kind(after) == EventKind.SYNC_POINT) {
      return Why.PROGRAM_ORDER;
    }
    boolean sameLocation = run.location(before) == run.location(after);
    boolean stores = run.kind(after).writes();
    if (stores ? sameLocation || model == MemoryModel.TSO : sameLocation && readsMemory(after)) {
      return Why.PROGRAM_ORDER;
    }
    boolean fenced =
        events.stream()
            .filter(event -> precedes(before, event) && precedes(event, after))
            .map(run::kind)
            .anyMatch(kind -> kind == EventKind.FENCE || (stores && kind == EventKind.STORE_FENCE));
    return fenced ? Why.FENCE : null;
  }

  private boolean missed(int read, int write) {
    int source = source(read);
    return overwrites(write, read)
        && (source == INITIAL
            || (source >= 0 && source != write && directly(source, write) != null));
  }

  /** As opposed to its own thread's buffer. */
  private boolean readsMemory(int read) {
    int source = source(read);
    return source == INITIAL || (source >= 0 && !precedes(source, read));
  }

  private boolean leavesLastValue(int write) {
    int location = run.location(write);
    OptionalLong last = run.last(location);
    return anomaly.lasts().contains(location)
        && last.isPresent()
        && writers(NONE, location, last.getAsLong(), true).equals(List.of(write));
  }

  private int onlySource(int read, int location, long value, boolean equal) {
    List<Integer> found = new ArrayList<>(writers(read, location, value, equal));
    OptionalLong initial = run.initial(location);
    if (initial.isEmpty() || (initial.getAsLong() == value) == equal) {
      found.add(INITIAL);
    }
    if (found.isEmpty()) {
      return NONE;
    }
    return found.size() == 1 ? found.get(0) : SEVERAL;
  }

  private List<Integer> writers(int except, int location, long value, boolean equal) {
    return events.stream()
        .filter(event -> event != except && run.kind(event).writes())
        .filter(event -> run.location(event) == location && (run.written(event) == value) == equal)
        .toList();
  }

  private int source(int event) {
    return sources.getOrDefault(event, SEVERAL);
  }

  private boolean overwrites(int write, int other) {
    return run.kind(write).writes() && run.location(write) == run.location(other);
  }

  private boolean precedes(int one, int other) {
    return one < other && run.thread(one) == run.thread(other);
  }

  private boolean isFence(int event) {
    return run.kind(event) == EventKind.FENCE || run.kind(event) == EventKind.STORE_FENCE;
  }
}
