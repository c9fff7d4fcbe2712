package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.graph.CountingSort;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;

/**
 * An execution's values as dense numbers, one for each pair of a location and a value. A location's
 * own number stands for a value of it that the execution never mentions.
 */
final class ExecutionIndex {
  static final int NONE = -1;

  final MemoryExecution execution;
  final CountingSort byThread;

  /** The value that an event saw or, for a failed CAS, did not see. */
  final int[] seen;

  final int[] stored;

  /** The latest earlier write of an access's thread to its location. */
  final int[] ownWrite;

  final int[] last;

  /** For each location, the initial values that are worth trying. */
  final int[][] starts;

  final WriteIndex writes;
  private int values;

  /** Of the {@code blind} updates only the write and the ordering count, not what they saw. */
  ExecutionIndex(MemoryExecution execution, BitSet blind) {
    this.execution = execution;
    byThread = CountingSort.of(execution.size(), execution.threads(), execution::thread);
    seen = none(execution.size());
    stored = none(execution.size());
    ownWrite = none(execution.size());
    last = none(execution.locations());
    starts = new int[execution.locations()][];
    values = execution.locations();
    CountingSort byLocation =
        CountingSort.of(byThread.items, execution.locations(), execution::location);
    int[] initial = none(execution.locations());
    for (int location = 0; location < execution.locations(); location++) {
      Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(4);
      numbers.defaultReturnValue(NONE);
      initial[location] = number(numbers, execution.initial(location));
      last[location] = number(numbers, execution.last(location));
      indexAccesses(byLocation, location, numbers, blind);
    }
    writes = new WriteIndex(execution, byLocation, stored, values);
    for (int location = 0; location < execution.locations(); location++) {
      starts[location] =
          initial[location] == NONE ? guesses(byLocation, location) : new int[] {initial[location]};
    }
  }

  static int[] none(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }

  int values() {
    return values;
  }

  boolean mayStartWith(int location, int value) {
    for (int start : starts[location]) {
      if (start == value) {
        return true;
      }
    }
    return false;
  }

  private void indexAccesses(
      CountingSort byLocation, int location, Long2IntOpenHashMap numbers, BitSet blind) {
    int write = NONE;
    for (int at = byLocation.start(location); at < byLocation.end(location); at++) {
      int event = byLocation.items[at];
      if (write != NONE && execution.thread(write) == execution.thread(event)) {
        ownWrite[event] = write;
      }
      if (execution.kind(event).reads() && !blind.get(event)) {
        seen[event] = number(numbers, execution.value(event));
      }
      if (execution.kind(event).writes()) {
        stored[event] = number(numbers, execution.written(event));
        write = event;
      }
    }
  }

  private int number(Long2IntOpenHashMap numbers, OptionalLong value) {
    return value.isPresent() ? number(numbers, value.getAsLong()) : NONE;
  }

  private int number(Long2IntOpenHashMap numbers, long value) {
    int known = numbers.putIfAbsent(value, values);
    return known == NONE ? values++ : known;
  }

  /** If a thread sees the initial value at all, it does so with its first access. */
  private int[] guesses(CountingSort byLocation, int location) {
    if (last[location] != NONE && writes.firstRun(location) == writes.endRun(location)) {
      return new int[] {last[location]};
    }
    IntArrayList guesses = new IntArrayList(2);
    boolean failedCas = false;
    int thread = NONE;
    for (int at = byLocation.start(location); at < byLocation.end(location); at++) {
      int event = byLocation.items[at];
      if (execution.kind(event) == EventKind.FAILED_CAS) {
        failedCas = true;
      } else if (execution.thread(event) != thread) {
        thread = execution.thread(event);
        int value = seen[event];
        if (value != NONE && writes.byValue.size(value) == 0) {
          return new int[] {value};
        }
        if (value != NONE && !guesses.contains(value)) {
          guesses.add(value);
        }
      }
    }
    if (failedCas || guesses.isEmpty()) {
      guesses.add(location);
    }
    return guesses.toIntArray();
  }
}
