package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.graph.ConflictOrder;
import dev.lintrace.checker.graph.StronglyConnectedComponents;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryLocation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The execution graph of some calls. Its nodes are their accesses, numbered thread by thread in
 * program order. Edges between threads stand for conflicts, and for one call having returned before
 * another began; of those that program order implies, most are left out.
 */
final class AccessGraph {
  /** When a call into unwoven code is taken to access its object. */
  enum Timing {
    /** At some time within the call, so that overlapping ones are unordered. */
    KNOWN,
    /** A read at once and a write at the last moment, which is the widest gap between them. */
    GUESSED
  }

  final List<SampledCall> calls;
  final Timing timing;
  private final CallAccess[] accesses;
  private final int[] firstOfCall;
  private final int[] callOf;
  private final int[] threadOf;
  private final IntList[] crossEdges;
  private final Set<MemoryLocation> contended = new HashSet<>();
  private final List<List<Site>> stacks = new ArrayList<>();

  AccessGraph(List<SampledCall> unsorted, Timing timing, WorkMeter meter) {
    this.timing = timing;
    calls =
        unsorted.stream()
            .filter(call -> call.isFinished() && !call.accesses.isEmpty())
            .sorted(
                Comparator.<SampledCall>comparingInt(call -> call.thread)
                    .thenComparingLong(call -> call.start))
            .toList();
    accesses = calls.stream().flatMap(call -> call.accesses.stream()).toArray(CallAccess[]::new);
    firstOfCall = new int[calls.size() + 1];
    callOf = new int[size()];
    threadOf = new int[size()];
    crossEdges = noEdges(size());
    int thread = 0;
    for (int c = 0; c < calls.size(); c++) {
      thread += c > 0 && calls.get(c).thread != calls.get(c - 1).thread ? 1 : 0;
      firstOfCall[c + 1] = firstOfCall[c] + calls.get(c).accesses.size();
      Arrays.fill(callOf, firstOfCall[c], firstOfCall[c + 1], c);
      Arrays.fill(threadOf, firstOfCall[c], firstOfCall[c + 1], thread);
    }
    addConflicts(meter);
    addRealTime(meter);
  }

  private void addConflicts(WorkMeter meter) {
    int[] inOrder = IntStream.range(0, size()).toArray();
    IntArrays.mergeSort(inOrder, (a, b) -> Long.compare(accesses[a].order(), accesses[b].order()));
    ConflictOrder conflicts = ConflictOrder.latestOfEachThread();
    for (int event = 1; event <= size(); event++) {
      meter.step();
      int node = inOrder[event - 1];
      CallAccess access = accesses[node];
      EventKind kind = timing == Timing.KNOWN ? access.kind() : guessed(access.kind());
      if (kind != null) {
        for (long earlier :
            conflicts.add(event, threadOf[node], kind, access.owner(), access.slot())) {
          meter.step();
          crossEdges[inOrder[(int) earlier - 1]].add(node);
          if (!access.kind().isLock()) {
            contended.add(access.location());
          }
        }
      }
    }
  }

  /** Null for the end of an interval at which nothing is taken to happen. */
  private static @Nullable EventKind guessed(EventKind kind) {
    return switch (kind) {
      case BEGIN_READ -> EventKind.READ;
      case END_WRITE -> EventKind.WRITE;
      case END_READ, BEGIN_WRITE -> null;
      default -> kind;
    };
  }

  /**
   * Without these edges, calls could seem serializable in an order other than the one they ran in.
   */
  private void addRealTime(WorkMeter meter) {
    long[] starts = calls.stream().mapToLong(call -> call.start).toArray();
    int[] firstOfThread = new int[threads() + 1];
    for (int c = 0; c < calls.size(); c++) {
      firstOfThread[threadOf[firstOfCall[c]] + 1] = c + 1;
    }
    for (int c = 0; c < calls.size(); c++) {
      int last = firstOfCall[c + 1] - 1;
      for (int thread = 0; thread < threads(); thread++) {
        meter.step();
        int limit = firstOfThread[thread + 1];
        int found = Arrays.binarySearch(starts, firstOfThread[thread], limit, calls.get(c).end);
        int later = found >= 0 ? found + 1 : -found - 1;
        if (thread != threadOf[last] && later < limit) {
          crossEdges[last].add(firstOfCall[later]);
        }
      }
    }
  }

  /** The strongly connected components of the graph of calls, each of two calls or more. */
  List<AccessGraph> components(WorkMeter meter) {
    int[] component = StronglyConnectedComponents.of(quotient(callOf, meter));
    Map<Integer, List<SampledCall>> groups = new TreeMap<>();
    for (int c = 0; c < calls.size(); c++) {
      groups.computeIfAbsent(component[c], number -> new ArrayList<>()).add(calls.get(c));
    }
    return groups.values().stream()
        .filter(group -> group.size() > 1)
        .map(group -> group.size() == calls.size() ? this : new AccessGraph(group, timing, meter))
        .toList();
  }

  /** Whether no equivalent execution runs each block without interruption. */
  boolean isCyclic(int[] blockOf, WorkMeter meter) {
    int[] component = StronglyConnectedComponents.of(quotient(blockOf, meter));
    return Arrays.stream(component).max().orElse(-1) + 1 < component.length;
  }

  /** The nodes in reverse topological order. */
  int[] backwards(WorkMeter meter) {
    int[] nodes = IntStream.range(0, size()).toArray();
    int[] component = StronglyConnectedComponents.of(quotient(nodes, meter));
    IntArrays.mergeSort(nodes, (a, b) -> Integer.compare(component[a], component[b]));
    return nodes;
  }

  /** The edges between blocks, which are runs of nodes, numbered upwards from 0. */
  private IntList[] quotient(int[] blockOf, WorkMeter meter) {
    IntList[] edges = noEdges(size() == 0 ? 0 : blockOf[size() - 1] + 1);
    for (int node = 0; node < size(); node++) {
      meter.step();
      if (hasNext(node) && blockOf[node + 1] != blockOf[node]) {
        edges[blockOf[node]].add(blockOf[node + 1]);
      }
      for (int i = 0; i < crossEdges[node].size(); i++) {
        edges[blockOf[node]].add(blockOf[crossEdges[node].getInt(i)]);
      }
    }
    return edges;
  }

  private static IntList[] noEdges(int nodes) {
    IntList[] edges = new IntList[nodes];
    Arrays.setAll(edges, node -> new IntArrayList(0));
    return edges;
  }

  /** Equal for graphs of the same code with the same edges, whatever their objects. */
  Object shape() {
    IntList numbers = new IntArrayList();
    for (int node = 0; node < size(); node++) {
      numbers.add(call(node).method);
      numbers.add(callOf[node]);
      numbers.add(threadOf[node]);
      numbers.add(accesses[node].place());
      numbers.add(crossEdges[node].size());
      numbers.addAll(crossEdges[node]);
    }
    return List.of(call(0).names(), numbers);
  }

  int size() {
    return accesses.length;
  }

  int threads() {
    return size() == 0 ? 0 : threadOf[size() - 1] + 1;
  }

  int thread(int node) {
    return threadOf[node];
  }

  /** Whether the next node is the same thread's. */
  boolean hasNext(int node) {
    return node + 1 < size() && threadOf[node + 1] == threadOf[node];
  }

  /** False also where the other is no node. */
  boolean inOneCall(int node, int other) {
    return other >= 0 && other < size() && callOf[node] == callOf[other];
  }

  IntList crossEdges(int node) {
    return crossEdges[node];
  }

  /** Whether it is an access to data on which two threads conflict. */
  boolean isContended(int node) {
    return !accesses[node].kind().isLock() && contended.contains(accesses[node].location());
  }

  CallAccess access(int node) {
    return accesses[node];
  }

  SampledCall call(int node) {
    return calls.get(callOf[node]);
  }

  List<Site> stack(int node) {
    if (stacks.isEmpty()) {
      calls.forEach(call -> stacks.addAll(call.stacks()));
    }
    return stacks.get(node);
  }
}
