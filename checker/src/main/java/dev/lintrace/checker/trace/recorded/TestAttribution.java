package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceCatalog;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Tells in which tests the calls on one object were made. That a test started a thread proves
 * little, as a shared pool makes its threads for whoever comes first.
 * docs/reference/maven-and-junit.md has the rules.
 */
final class TestAttribution implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int NO_TEST = 0;
  private static final int UNDECIDED = -1;

  /** For each thread, its marks by the timestamp from which they hold. */
  private final Map<Integer, NavigableMap<Long, TestMark>> marks = new HashMap<>(0);

  private TestMark made = TestMark.NONE;

  /** Found at the first question, which ends the filling. */
  private int owner = UNDECIDED;

  void constructed(TestMark mark) {
    made = mark;
  }

  /** A thread's calls must come in its order. */
  void called(int thread, long timestamp, TestMark mark) {
    if (!mark.equals(markAt(thread, timestamp))) {
      marks.computeIfAbsent(thread, key -> new TreeMap<>()).put(timestamp, mark);
    }
  }

  record Call(int thread, long timestamp) {}

  /** Whether some call was, or may have been, made for this test while it ran. */
  boolean involves(int test, TraceCatalog catalog) {
    return marks.entrySet().stream()
        .anyMatch(
            thread ->
                thread.getValue().values().stream()
                    .anyMatch(mark -> candidates(thread.getKey(), mark, catalog).contains(test)));
  }

  TestNames of(List<Call> calls, TraceCatalog catalog) {
    Set<Integer> tests = new HashSet<>();
    Set<Integer> fixtures = new HashSet<>();
    for (Call call : calls) {
      int thread = call.thread();
      TestMark mark = markAt(thread, call.timestamp());
      (isGroup(mark.own(), catalog) ? fixtures : tests).addAll(candidates(thread, mark, catalog));
    }
    Set<Integer> named = tests.isEmpty() ? fixtures : tests;
    Set<Integer> groups = new HashSet<>();
    for (int test : named) {
      TraceCatalog.TestDef def = catalog.test(test);
      if (def == null) {
        return TestNames.NONE; // Without its name, the others would seem surer than they are.
      }
      while (def != null && groups.add(def.group())) {
        def = catalog.test(def.group());
      }
    }
    named.removeAll(groups);
    return TestNames.oneOf(
        named.stream()
            .map(test -> Objects.requireNonNull(catalog.test(test)))
            .map(TraceCatalog.TestDef::name)
            .toList());
  }

  private Set<Integer> candidates(int thread, TestMark mark, TraceCatalog catalog) {
    if (owner == UNDECIDED) {
      owner = findOwner(catalog);
    }
    Set<Integer> tests = new HashSet<>(mark.running());
    int sure = certainTest(thread, mark, catalog);
    if (sure != NO_TEST) {
      return Set.of(sure);
    } else if (tests.contains(owner)) {
      return Set.of(owner);
    }
    if (!tests.contains(mark.origin())) {
      // It may be the work that an earlier test left running.
      int maker = made.own() != NO_TEST ? made.own() : made.origin();
      tests.add(maker != NO_TEST ? maker : mark.origin());
      tests.remove(NO_TEST);
    }
    return tests;
  }

  /** The thread's own test, or the one within which it both began and ended. */
  private static int certainTest(int thread, TestMark mark, TraceCatalog catalog) {
    boolean confined =
        mark.running().contains(mark.origin()) && catalog.endedWithin(thread, mark.origin());
    return confined ? mark.origin() : mark.own();
  }

  /** The test that made the object, unless there is a sign that it is shared. */
  private int findOwner(TraceCatalog catalog) {
    int maker = made.own();
    if (maker == NO_TEST || isGroup(maker, catalog)) {
      return NO_TEST;
    }
    for (Map.Entry<Integer, NavigableMap<Long, TestMark>> thread : marks.entrySet()) {
      for (TestMark mark : thread.getValue().values()) {
        int sure = certainTest(thread.getKey(), mark, catalog);
        boolean byAnother = sure != NO_TEST && sure != maker && !isGroup(sure, catalog);
        if (byAnother || (mark.origin() != NO_TEST && !mark.running().contains(maker))) {
          return NO_TEST;
        }
      }
    }
    return maker;
  }

  private static boolean isGroup(int test, TraceCatalog catalog) {
    TraceCatalog.TestDef def = catalog.test(test);
    return def != null && def.isGroup();
  }

  private TestMark markAt(int thread, long timestamp) {
    NavigableMap<Long, TestMark> known = marks.get(thread);
    Map.Entry<Long, TestMark> entry = known == null ? null : known.floorEntry(timestamp);
    return entry == null ? TestMark.NONE : entry.getValue();
  }
}
