package dev.lintrace.checker.analysis.memorymodel.search;

import static dev.lintrace.checker.analysis.memorymodel.search.ExecutionIndex.NONE;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.graph.CountingSort;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * What must take effect before what. A write takes effect when it reaches memory.
 *
 * <p>Events lie in <i>lanes</i>, each totally ordered, with edges between them. A thread has one
 * lane for itself, and one for each of its store buffers. This is all in which the models differ.
 */
final class ConstraintGraph {
  private final ExecutionIndex accesses;
  private final MemoryExecution execution;
  private final long mostBytes;
  private final int[] laneOf;
  private final int[] next;
  private final IntArrayList heads = new IntArrayList();
  private final IntArrayList tails = new IntArrayList();

  private final int[] firstEdge;

  /** Pairs of an edge's source and the next edge into the same event. */
  private int[] edges = new int[16];

  private int edgesEnd;

  ConstraintGraph(ExecutionIndex accesses, MemoryModel model, long mostBytes) {
    this.mostBytes = mostBytes;
    this.accesses = accesses;
    execution = accesses.execution;
    laneOf = new int[execution.size()];
    next = ExecutionIndex.none(execution.size());
    firstEdge = ExecutionIndex.none(execution.size());
    for (int thread = 0; thread < execution.threads(); thread++) {
      Buffers buffers = new Buffers(model);
      for (int at = accesses.byThread.start(thread); at < accesses.byThread.end(thread); at++) {
        buffers.issue(accesses.byThread.items[at]);
      }
    }
    orderTicks();
  }

  int lanes() {
    return heads.size();
  }

  int lane(int event) {
    return laneOf[event];
  }

  /** The first event of each lane, in a new array. */
  int[] heads() {
    return heads.toIntArray();
  }

  int nextInLane(int event) {
    return next[event];
  }

  void add(int earlier, int later) {
    if (earlier == NONE) {
      return;
    }
    if (edgesEnd == edges.length) {
      if (edgesEnd > mostBytes / Integer.BYTES + 4L * execution.size()) {
        throw new Budget.Exhausted(Budget.OUT_OF_MEMORY);
      }
      edges = Arrays.copyOf(edges, 2 * edgesEnd);
    }
    edges[edgesEnd] = earlier;
    edges[edgesEnd + 1] = firstEdge[later];
    firstEdge[later] = edgesEnd;
    edgesEnd += 2;
  }

  int firstEdgeInto(int event) {
    return firstEdge[event];
  }

  int nextEdge(int edge) {
    return edges[edge + 1];
  }

  int source(int edge) {
    return edges[edge];
  }

  /** Whether the head of a lane waits for nothing more. */
  boolean isReady(int event, boolean[] done) {
    for (int edge = firstEdge[event]; edge != NONE; edge = nextEdge(edge)) {
      if (!done[source(edge)]) {
        return false;
      }
    }
    return true;
  }

  private void orderTicks() {
    int[] ticks =
        CountingSort.of(
                accesses.byThread.items,
                1,
                e -> execution.kind(e) == EventKind.SYNC_POINT ? 0 : NONE)
            .items;
    IntArrays.mergeSort(ticks, (a, b) -> Long.compare(execution.value(a), execution.value(b)));
    int lowerRank = 0;
    int thisRank = 0;
    for (int at = 0; at < ticks.length; at++) {
      if (execution.value(ticks[at]) != execution.value(ticks[thisRank])) {
        lowerRank = thisRank;
        thisRank = at;
      }
      for (int lower = lowerRank; lower < thisRank; lower++) {
        add(ticks[lower], ticks[at]);
      }
    }
  }

  /** Lays out one thread. After a fence its buffers are used anew, so that lanes stay few. */
  private final class Buffers {
    private final MemoryModel model;
    private final int ownLane = lanes();

    /** The locations written since the last fence, each with the number of its buffer. */
    private Int2IntOpenHashMap inUse = new Int2IntOpenHashMap(0);

    private int storeFence = NONE;

    Buffers(MemoryModel model) {
      this.model = model;
      heads.add(NONE);
      tails.add(NONE);
    }

    void issue(int event) {
      EventKind kind = execution.kind(event);
      boolean partial = model == MemoryModel.PSO;
      if (kind == EventKind.WRITE && model != MemoryModel.SC) {
        int buffer = partial ? execution.location(event) : 0;
        inUse.putIfAbsent(buffer, inUse.size());
        add(tails.getInt(ownLane), event);
        add(storeFence, event);
        append(ownLane + 1 + inUse.get(buffer), event);
      } else if (kind == EventKind.STORE_FENCE && partial) {
        drainBefore(event);
        storeFence = event;
        append(ownLane + 1, event);
      } else {
        if (kind == EventKind.UPDATE && partial) {
          add(accesses.ownWrite[event], event);
          add(storeFence, event);
        } else if (kind == EventKind.UPDATE
            || kind == EventKind.FENCE
            || kind == EventKind.SYNC_POINT) {
          drainBefore(event);
        }
        append(ownLane, event);
      }
    }

    private void drainBefore(int event) {
      add(storeFence, event);
      storeFence = NONE;
      for (int buffer = 0; buffer < inUse.size(); buffer++) {
        add(tails.getInt(ownLane + 1 + buffer), event);
      }
      if (!inUse.isEmpty()) {
        inUse = new Int2IntOpenHashMap(2);
      }
    }

    private void append(int lane, int event) {
      if (lane == lanes()) {
        heads.add(NONE);
        tails.add(NONE);
      }
      int tail = tails.set(lane, event);
      if (tail == NONE) {
        heads.set(lane, event);
      } else {
        next[tail] = event;
      }
      laneOf[event] = lane;
    }
  }
}
