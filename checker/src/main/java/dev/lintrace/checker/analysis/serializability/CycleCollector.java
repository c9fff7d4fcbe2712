package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cycles of one pass, grouped by the method that was interrupted and the two places. */
final class CycleCollector {
  static final int MOST_SHAPES = 100;

  /** How many cycles of a shape are looked at for a shorter example. */
  private static final int CANDIDATES = 32;

  /** For how many cycles of a shape the test is looked up. */
  private static final int ATTRIBUTED = 4096;

  private record Shape(
      int method, @Nullable EventKind first, int from, @Nullable EventKind second, int to) {}

  private record Call(int thread, long object, long timestamp) {}

  private static final class Group {
    final List<Call> calls = new ArrayList<>();
    ConflictCycle shortest;
    long count;

    Group(ConflictCycle first) {
      shortest = first;
    }
  }

  private final Map<Shape, Group> groups = new LinkedHashMap<>();
  private long unlisted;

  /** Takes a path that leaves a transaction and comes back to it. */
  void add(ConflictPath path, EdgeEndpoint back, ThreadTransactions interrupted) {
    EdgeEndpoint away = path.from();
    Shape shape =
        new Shape(
            back.transaction().method(), away.kind(), away.place(), back.kind(), back.place());
    Group group = groups.get(shape);
    if (group == null) {
      if (groups.size() == MOST_SHAPES) {
        unlisted++;
        return;
      }
      group = new Group(ConflictCycle.along(path));
      groups.put(shape, group);
    } else if (group.count < CANDIDATES && group.shortest.size() > 2) {
      ConflictCycle cycle = ConflictCycle.along(path);
      group.shortest = cycle.size() < group.shortest.size() ? cycle : group.shortest;
    }
    if (group.count++ < ATTRIBUTED) {
      group.calls.add(new Call(interrupted.thread, interrupted.object, interrupted.timestamp));
    }
  }

  List<SerializabilityViolation> findings(EventNames names) {
    return groups.values().stream()
        .map(one -> one.shortest.finding(one.count, tests(one, names), names))
        .toList();
  }

  /** How many cycles had a shape beyond the most that are kept. */
  long unlisted() {
    return unlisted;
  }

  private static TestNames tests(Group group, EventNames names) {
    TestNames tests = TestNames.NONE;
    for (Call call : group.calls) {
      tests = tests.plus(names.tests(call.thread, call.object, call.timestamp));
    }
    boolean sampled = group.count > ATTRIBUTED && !tests.equals(TestNames.NONE);
    return sampled ? new TestNames(tests.certain(), tests.candidates(), true) : tests;
  }
}
