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
 * <p>Events lie in <i>chains</i>, each totally ordered, with edges between them. A thread has one
 * chain for itself, and one for each of its store buffers. The models differ in nothing else.
 */
final class ConstraintGraph {
  private final ExecutionIndex accesses;
  private final MemoryExecution execution;
  private final long mostBytes;
  private final int[] chainOf;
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
    chainOf = new int[execution.size()];
    next = ExecutionIndex.none(execution.size());
    firstEdge = ExecutionIndex.none(execution.size());
    for (int thread = 0; thread < execution.threads(); thread++) {
      Buffers buffers = new Buffers(model);
      for (int at = accesses.byThread.start(thread); at < accesses.byThread.end(thread); at++) {
        buffers.issue(accesses.byThread.items[at]);
      }
    }
    orderSyncPoints();
  }

  int chains() {
    return heads.size();
  }

  int chain(int event) {
    return chainOf[event];
  }

  /** The first event of each chain, in a new array. */
  int[] heads() {
    return heads.toIntArray();
  }

  int nextInChain(int event) {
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

  /** Whether the head of a chain waits for nothing more. */
  boolean isReady(int event, boolean[] done) {
    for (int edge = firstEdge[event]; edge != NONE; edge = nextEdge(edge)) {
      if (!done[source(edge)]) {
        return false;
      }
    }
    return true;
  }

  private void orderSyncPoints() {
    int[] syncPoints =
        CountingSort.of(
                accesses.byThread.items,
                1,
                e -> execution.kind(e) == EventKind.SYNC_POINT ? 0 : NONE)
            .items;
    IntArrays.mergeSort(syncPoints, (a, b) -> Long.compare(execution.value(a), execution.value(b)));
    int lowerRank = 0;
    int thisRank = 0;
    for (int at = 0; at < syncPoints.length; at++) {
      if (execution.value(syncPoints[at]) != execution.value(syncPoints[thisRank])) {
        lowerRank = thisRank;
        thisRank = at;
      }
      for (int lower = lowerRank; lower < thisRank; lower++) {
        add(syncPoints[lower], syncPoints[at]);
      }
    }
  }

  /** Puts one thread into chains. A fence frees its buffers for reuse, so chains stay few. */
  private final class Buffers {
    private final MemoryModel model;
    private final int ownChain = chains();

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
      boolean isPso = model == MemoryModel.PSO;
      if (kind == EventKind.WRITE && model != MemoryModel.SC) {
        int buffer = isPso ? execution.location(event) : 0;
        inUse.putIfAbsent(buffer, inUse.size());
        add(tails.getInt(ownChain), event);
        add(storeFence, event);
        append(ownChain + 1 + inUse.get(buffer), event);
      } else if (kind == EventKind.STORE_FENCE && isPso) {
        drainBefore(event);
        storeFence = event;
        append(ownChain + 1, event);
      } else {
        if (kind == EventKind.UPDATE && isPso) {
          add(accesses.ownWrite[event], event);
          add(storeFence, event);
        } else if (kind == EventKind.UPDATE
            || kind == EventKind.FENCE
            || kind == EventKind.SYNC_POINT) {
          drainBefore(event);
        }
        append(ownChain, event);
      }
    }

    private void drainBefore(int event) {
      add(storeFence, event);
      storeFence = NONE;
      for (int buffer = 0; buffer < inUse.size(); buffer++) {
        add(tails.getInt(ownChain + 1 + buffer), event);
      }
      if (!inUse.isEmpty()) {
        inUse = new Int2IntOpenHashMap(2);
      }
    }

    private void append(int chain, int event) {
      if (chain == chains()) {
        heads.add(NONE);
        tails.add(NONE);
      }
      int tail = tails.set(chain, event);
      if (tail == NONE) {
        heads.set(chain, event);
      } else {
        next[tail] = event;
      }
      chainOf[event] = chain;
    }
  }
}
