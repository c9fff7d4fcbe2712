package dev.lintrace.checker.serializability;

import dev.lintrace.checker.event.Action;
import dev.lintrace.checker.event.Names;
import dev.lintrace.checker.result.CycleFinding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cycles of one pass, grouped by the method that was interrupted and the two places. */
final class Cycles {
  static final int MOST_SHAPES = 100;

  /** How many cycles of a shape are looked at for a shorter example. */
  private static final int CANDIDATES = 32;

  private record Shape(
      int method, @Nullable Action first, int from, @Nullable Action second, int to) {}

  private static final class Group {
    Cycle shortest;
    long count;

    Group(Cycle first) {
      shortest = first;
    }
  }

  private final Map<Shape, Group> groups = new LinkedHashMap<>();
  private long unlisted;

  /** Takes a route that leaves a transaction and comes back to it. */
  void add(Route route, Touch back) {
    Touch away = route.from();
    Shape shape =
        new Shape(
            back.transaction().method(), away.action(), away.place(), back.action(), back.place());
    Group group = groups.get(shape);
    if (group == null) {
      if (groups.size() == MOST_SHAPES) {
        unlisted++;
        return;
      }
      group = new Group(Cycle.along(route));
      groups.put(shape, group);
    } else if (group.count < CANDIDATES && group.shortest.size() > 2) {
      Cycle cycle = Cycle.along(route);
      group.shortest = cycle.size() < group.shortest.size() ? cycle : group.shortest;
    }
    group.count++;
  }

  List<CycleFinding> findings(Names names) {
    return groups.values().stream().map(one -> one.shortest.finding(one.count, names)).toList();
  }

  /** How many cycles had a shape beyond the most that are kept. */
  long unlisted() {
    return unlisted;
  }
}
