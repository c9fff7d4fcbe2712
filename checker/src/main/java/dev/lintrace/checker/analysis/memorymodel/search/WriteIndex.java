package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.graph.CountingSort;
import dev.lintrace.checker.trace.event.MemoryExecution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The writes and updates in a row of slots, sorted by location, thread and program order. A
 * <i>run</i> is the slots of one thread and one location: in every model they reach memory in that
 * order, so questions about a run are answered by bisection.
 */
final class WriteIndex {
  /** The slots that store each value, ascending. */
  final CountingSort byValue;

  private final int[] events;
  private final int[] runStarts;
  private final int[] firstRuns;

  WriteIndex(MemoryExecution execution, CountingSort byLocation, int[] stored, int values) {
    IntArrayList row = new IntArrayList();
    IntArrayList runs = new IntArrayList();
    firstRuns = new int[execution.locations() + 1];
    for (int location = 0; location < execution.locations(); location++) {
      int thread = ExecutionIndex.NONE;
      for (int at = byLocation.start(location); at < byLocation.end(location); at++) {
        int event = byLocation.items[at];
        if (execution.kind(event).writes()) {
          if (execution.thread(event) != thread) {
            thread = execution.thread(event);
            runs.add(row.size());
          }
          row.add(event);
        }
      }
      firstRuns[location + 1] = runs.size();
    }
    runs.add(row.size());
    events = row.toIntArray();
    runStarts = runs.toIntArray();
    byValue = CountingSort.of(events.length, values, slot -> stored[row.getInt(slot)]);
  }

  int size() {
    return events.length;
  }

  int event(int slot) {
    return events[slot];
  }

  int firstRun(int location) {
    return firstRuns[location];
  }

  int endRun(int location) {
    return firstRuns[location + 1];
  }

  int start(int run) {
    return runStarts[run];
  }

  int end(int run) {
    return runStarts[run + 1];
  }

  /** The slot after those of a run whose events pass a test, which only a prefix may pass. */
  int skip(int run, IntPredicate test) {
    int low = start(run);
    int high = end(run);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(events[middle])) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Where in {@link #byValue} the writes of a value from this slot on begin. */
  int rank(int value, int slot) {
    int at = Arrays.binarySearch(byValue.items, byValue.start(value), byValue.end(value), slot);
    return at < 0 ? ~at : at;
  }
}
