package dev.lintrace.checker.analysis.memorymodel.search;

import static dev.lintrace.checker.analysis.memorymodel.search.ExecutionIndex.NONE;

import dev.lintrace.checker.graph.CountingSort;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Cuts slices out of an execution, so that a witness of the whole is a witness of each slice, in
 * any model. A slice is chosen as a set of <i>items</i>: events, initial values and last values.
 *
 * <p>Only leaving out a write could forbid what was allowed. So a read stays only if every write
 * that it may have seen does, and an update that lacks one becomes a blind write. A write is ruled
 * out as a source by program order, synchronization points and overwriting, as far as the slice
 * itself shows them.
 */
final class ExecutionSlicer {
  private final ExecutionIndex whole;
  private final MemoryExecution execution;
  private final WriteIndex writes;

  /**
   * One slice.
   *
   * @param items those that stayed
   * @param indexes for each event of the whole that stayed, its index in the slice
   */
  record Slice(BitSet items, ExecutionIndex accesses, IntList indexes) {}

  ExecutionSlicer(ExecutionIndex whole) {
    this.whole = whole;
    execution = whole.execution;
    writes = whole.writes;
  }

  int initialItem(int location) {
    return execution.size() + location;
  }

  int lastItem(int location) {
    return execution.size() + execution.locations() + location;
  }

  BitSet everything() {
    BitSet items = new BitSet();
    items.set(0, execution.size());
    for (int location = 0; location < execution.locations(); location++) {
      items.set(initialItem(location), execution.initial(location).isPresent());
      items.set(lastItem(location), execution.last(location).isPresent());
    }
    return items;
  }

  Slice cut(BitSet chosen) {
    Sources sources = new Sources(chosen);
    BitSet items = (BitSet) chosen.clone();
    BitSet blind = new BitSet();
    int[] indexes = new int[execution.size()];
    MemoryExecution slice = new MemoryExecution();
    for (int event = 0; event < execution.size(); event++) {
      if (!chosen.get(event)) {
        continue;
      }
      EventKind kind = execution.kind(event);
      boolean lacksSource = kind.reads() && !sources.stayForRead(event);
      if (lacksSource && kind != EventKind.UPDATE) {
        items.clear(event);
        continue;
      }
      indexes[event] =
          slice.add(
              execution.thread(event),
              kind,
              execution.location(event),
              execution.value(event),
              execution.written(event));
      blind.set(indexes[event], lacksSource);
    }
    for (int location = 0; location < execution.locations(); location++) {
      if (chosen.get(initialItem(location))) {
        slice.initial(location, execution.initial(location).orElseThrow());
      }
      if (chosen.get(lastItem(location)) && sources.stayForLast(location)) {
        slice.last(location, execution.last(location).orElseThrow());
      } else {
        items.clear(lastItem(location));
      }
    }
    return new Slice(items, new ExecutionIndex(slice, blind), IntArrayList.wrap(indexes));
  }

  /** Tells whether all the writes that a read may have seen are among the chosen. */
  private final class Sources {
    // For each event, the timestamps of the chosen synchronization points around it in its thread.
    private final long[] syncBefore = new long[execution.size()];
    private final long[] syncAfter = new long[execution.size()];

    // How many writes are left out before each slot, and before each place in the row by value.
    private final int[] leftOut = new int[writes.size() + 1];
    private final int[] leftOutByValue = new int[writes.size() + 1];

    private final int[] chosenBefore = new int[writes.size() + 1];

    Sources(BitSet chosen) {
      chosenBefore[0] = NONE;
      for (int slot = 0; slot < writes.size(); slot++) {
        boolean stays = chosen.get(writes.event(slot));
        chosenBefore[slot + 1] = stays ? slot : chosenBefore[slot];
        leftOut[slot + 1] = leftOut[slot] + (stays ? 0 : 1);
        boolean staysByValue = chosen.get(writes.event(writes.byValue.items[slot]));
        leftOutByValue[slot + 1] = leftOutByValue[slot] + (staysByValue ? 0 : 1);
      }
      for (int thread = 0; thread < execution.threads(); thread++) {
        findSyncPoints(
            thread, event -> execution.kind(event) == EventKind.SYNC_POINT && chosen.get(event));
      }
    }

    private void findSyncPoints(int thread, IntPredicate isSyncPoint) {
      CountingSort byThread = whole.byThread;
      long rank = Long.MIN_VALUE;
      for (int at = byThread.start(thread); at < byThread.end(thread); at++) {
        int event = byThread.items[at];
        rank = isSyncPoint.test(event) ? execution.value(event) : rank;
        syncBefore[event] = rank;
      }
      rank = Long.MAX_VALUE;
      for (int at = byThread.end(thread) - 1; at >= byThread.start(thread); at--) {
        int event = byThread.items[at];
        rank = isSyncPoint.test(event) ? execution.value(event) : rank;
        syncAfter[event] = rank;
      }
    }

    boolean stayForRead(int read) {
      int location = execution.location(read);
      for (int run = writes.firstRun(location); run < writes.endRun(location); run++) {
        boolean own = execution.thread(writes.event(writes.start(run))) == execution.thread(read);
        int past = writes.skip(run, w -> own ? w < read : syncAfter[w] < syncBefore[read]);
        int to = own ? past : writes.skip(run, w -> syncBefore[w] <= syncAfter[read]);
        int from = Math.max(writes.start(run), chosenBefore[past]);
        int missing = leftOutOf(whole.seen[read], from, to);
        if (execution.kind(read) == EventKind.FAILED_CAS) {
          missing = leftOut[to] - leftOut[from] - missing;
        }
        if (missing > 0) {
          return false;
        }
      }
      return true;
    }

    boolean stayForLast(int location) {
      for (int run = writes.firstRun(location); run < writes.endRun(location); run++) {
        int from = Math.max(writes.start(run), chosenBefore[writes.end(run)]);
        if (leftOutOf(whole.last[location], from, writes.end(run)) > 0) {
          return false;
        }
      }
      return true;
    }

    private int leftOutOf(int value, int from, int to) {
      return leftOutByValue[writes.rank(value, to)] - leftOutByValue[writes.rank(value, from)];
    }
  }
}
