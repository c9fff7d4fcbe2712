package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Chooses the calls of one history whose accesses are worth keeping. */
final class CallSelector {
  /** A history of at most so many calls is one execution; a longer one is cut into such pieces. */
  static final int SHORT = 64;

  /** How many overlapping calls before a counterexample's end are searched. */
  static final int MOST_EARLIER = 2048;

  private static final int MOST_SEGMENTS = 128;
  private static final int BRIEF = 16;
  private static final int MOST_BRIEF_SEGMENTS = 512;
  private static final int MOST_REPORTED = 256;
  private static final int MOST_NEIGHBOURS = 1024;

  private final History history;

  /** By start, the rows of the calls that overlap another. No other call can be on a cycle. */
  private final IntList overlapping = new IntArrayList();

  private final int[] rows;
  private final Map<Integer, SampledCall> calls = new HashMap<>();

  CallSelector(History history) {
    this.history = history;
    rows = IntStream.range(0, history.size()).toArray();
    IntArrays.unstableSort(rows, (a, b) -> Long.compare(history.start(a), history.start(b)));
    long latestEnd = Long.MIN_VALUE;
    for (int i = 0; i < rows.length; i++) {
      long end = history.end(rows[i]);
      if (history.start(rows[i]) <= latestEnd
          || (i + 1 < rows.length && history.start(rows[i + 1]) <= end)) {
        overlapping.add(rows[i]);
      }
      latestEnd = Math.max(latestEnd, end);
    }
  }

  /** Evenly spread segments of the calls that began before a time. */
  List<List<SampledCall>> segments(long before) {
    int length = startedBefore(before);
    int count = (length + SHORT - 1) / SHORT;
    int taken = Math.min(count, MOST_SEGMENTS);
    List<List<SampledCall>> segments = new ArrayList<>();
    for (int i = 0; i < taken; i++) {
      int from = (int) ((long) i * count / taken) * SHORT;
      segments.add(calls(overlapping.subList(from, Math.min(length, from + SHORT)).intStream()));
    }
    return segments;
  }

  /**
   * Evenly spread segments from a time on, if they are linearizable by themselves. They are brief,
   * so that some pass even where failures are frequent.
   */
  List<List<SampledCall>> passingSegments(long after, Predicate<History> holds) {
    int first = startedBefore(after);
    int count = (overlapping.size() - first) / BRIEF;
    int taken = Math.min(count, MOST_BRIEF_SEGMENTS);
    List<List<SampledCall>> segments = new ArrayList<>();
    IntList open = new IntArrayList();
    int next = 0;
    for (int i = 0; i < taken; i++) {
      int at = first + (int) ((long) i * count / taken) * BRIEF;
      IntList segment = overlapping.subList(at, at + BRIEF);
      long from = history.start(segment.getInt(0));
      long to = history.start(segment.getInt(BRIEF - 1));
      for (; next < rows.length && history.start(rows[next]) < to; next++) {
        open.add(rows[next]);
      }
      open.removeIf((int row) -> history.end(row) < from);
      if (holds.test(before(to, open.intStream()))) {
        segments.add(calls(segment.intStream().filter(row -> history.end(row) < to)));
      }
    }
    return segments;
  }

  /** The counterexample's calls, those that overlap them, and the latest overlapping ones. */
  FailingExecution around(Counterexample example) {
    int until = startedBefore(end(example));
    List<Operation> all = example.operations();
    List<Operation> latest = all.subList(Math.max(0, all.size() - MOST_REPORTED), all.size());
    LongSet starts = LongOpenHashSet.toSet(latest.stream().mapToLong(Operation::start));
    int[] reported =
        Arrays.stream(rows).filter(row -> starts.contains(history.start(row))).toArray();
    int recent = Math.max(0, until - MOST_EARLIER);
    IntStream neighbours =
        IntStream.range(0, recent)
            .map(i -> overlapping.getInt(recent - 1 - i))
            .filter(row -> overlapsAny(row, reported))
            .limit(MOST_NEIGHBOURS);
    IntStream chosen =
        IntStream.concat(
            IntStream.concat(Arrays.stream(reported), neighbours),
            overlapping.subList(recent, until).intStream());
    return new FailingExecution(
        calls(chosen.distinct()),
        calls(Arrays.stream(reported)),
        history.size() <= SHORT,
        recent > 0);
  }

  /** The last return of a counterexample. Nothing that began later has a part in it. */
  static long end(Counterexample example) {
    return example.operations().stream()
        .mapToLong(call -> call.isPending() ? call.start() + 1 : call.end())
        .max()
        .orElse(Operation.NEVER);
  }

  /** The history as it stood just before a time. */
  History before(long time) {
    return before(time, Arrays.stream(rows));
  }

  private History before(long time, IntStream among) {
    History past = new History();
    for (int row : among.toArray()) {
      if (history.start(row) < time) {
        past.add(history.end(row) < time ? history.get(row) : history.get(row).unfinished());
      }
    }
    return past;
  }

  private boolean overlapsAny(int row, int[] others) {
    for (int other : others) {
      if (history.start(row) <= history.end(other) && history.start(other) <= history.end(row)) {
        return true;
      }
    }
    return false;
  }

  private int startedBefore(long time) {
    return (int) overlapping.intStream().takeWhile(row -> history.start(row) < time).count();
  }

  /** A row is always the same call, so that its accesses are kept once. */
  private List<SampledCall> calls(IntStream chosen) {
    return chosen
        .mapToObj(
            r -> calls.computeIfAbsent(r, row -> new SampledCall(history.start(r), history.end(r))))
        .sorted(Comparator.comparingLong(call -> call.start))
        .toList();
  }
}
