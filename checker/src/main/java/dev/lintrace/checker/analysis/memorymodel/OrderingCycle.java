package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Link;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Why;
import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryExecution;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryExecution.Kind;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
        boolean equal = run.kind(event) != Kind.MISMATCH;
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
    List<Link> best = List.of();
    for (int start : events) {
      List<Link> cycle = cycleThrough(start, links);
      best = !cycle.isEmpty() && (best.isEmpty() || cycle.size() < best.size()) ? cycle : best;
    }
    return best;
  }

  private static List<Link> cycleThrough(int start, Map<Integer, List<Link>> links) {
    Map<Integer, List<Link>> paths = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty() && !paths.containsKey(start)) {
      int event = queue.remove();
      List<Link> behind = paths.getOrDefault(event, List.of());
      for (Link link : links.getOrDefault(event, List.of())) {
        List<Link> path = new ArrayList<>(behind);
        path.add(link);
        if (paths.putIfAbsent(link.after(), path) == null) {
          queue.add(link.after());
        }
      }
    }
    return paths.getOrDefault(start, List.of());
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
    if (run.kind(before) == Kind.TICK && run.kind(after) == Kind.TICK) {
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
    if (model == MemoryModel.SC || run.kind(before) != Kind.WRITE || run.kind(after) == Kind.TICK) {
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
            .anyMatch(kind -> kind == Kind.FENCE || (stores && kind == Kind.STORE_FENCE));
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
    return run.kind(event) == Kind.FENCE || run.kind(event) == Kind.STORE_FENCE;
  }
}
