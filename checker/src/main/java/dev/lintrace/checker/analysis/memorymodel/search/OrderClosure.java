package dev.lintrace.checker.analysis.memorymodel.search;

import static dev.lintrace.checker.analysis.memorymodel.search.ExecutionIndex.NONE;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;

/**
 * Adds to an order the edges that every witness has, and so refutes most forbidden executions
 * without a search (Toman, section 5.2.3). Once the order leaves a read only one source, that
 * source comes before the read, the writes that the read comes after come before the source, and
 * the writes that the source comes before come after the read.
 *
 * <p>Reachability is a vector clock for each event, with an entry for each chain. A round costs
 * O(edges * chains + reads * threads * log writes).
 */
final class OrderClosure {
  /** Stopping early only leaves more to the search. */
  private static final int MAX_ROUNDS = 16;

  private static final int INITIAL = -2;
  private static final int SEVERAL = -3;

  private final ExecutionIndex accesses;
  private final MemoryExecution execution;
  private final WriteIndex writes;
  private final ConstraintGraph order;
  private final WorkMeter meter;
  private final int chains;

  /** For each event and chain: one more than the last event of the chain that is not after it. */
  private final int[] clocks;

  private final int[] sources;
  private boolean grew;

  private OrderClosure(ExecutionIndex accesses, ConstraintGraph order, WorkMeter meter) {
    this.accesses = accesses;
    this.order = order;
    this.meter = meter;
    execution = accesses.execution;
    writes = accesses.writes;
    chains = order.chains();
    clocks = new int[execution.size() * chains];
    sources = ExecutionIndex.none(execution.size());
  }

  /** Strengthens the order, unless the clocks would not fit in memory. */
  static boolean refutes(ExecutionIndex accesses, ConstraintGraph order, WorkMeter meter) {
    long entries = (long) accesses.execution.size() * order.chains();
    return entries < Math.min(meter.bytes() / Integer.BYTES, Integer.MAX_VALUE / 2)
        && !new OrderClosure(accesses, order, meter).close();
  }

  private boolean close() {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      grew = false;
      if (!setClocks() || (round == 0 && !orderLastWrites()) || !orderReads()) {
        return false;
      }
      if (!grew) {
        break;
      }
    }
    return true;
  }

  /** False if the order has a cycle. */
  private boolean setClocks() {
    boolean[] done = new boolean[execution.size()];
    int[] heads = order.heads();
    int left = execution.size();
    for (int before = NONE; left != before; ) {
      before = left;
      for (int chain = 0; chain < chains; chain++) {
        while (heads[chain] != NONE && order.isReady(heads[chain], done)) {
          heads[chain] = setClock(heads[chain], done);
          left--;
        }
      }
    }
    return left == 0;
  }

  private int setClock(int event, boolean[] done) {
    meter.step();
    for (int edge = order.firstEdgeInto(event); edge != NONE; edge = order.nextEdge(edge)) {
      join(order.source(edge), event);
    }
    clocks[event * chains + order.chain(event)] = event + 1;
    done[event] = true;
    int next = order.nextInChain(event);
    if (next != NONE) {
      join(event, next);
    }
    return next;
  }

  private void join(int from, int into) {
    for (int chain = 0; chain < chains; chain++) {
      clocks[into * chains + chain] =
          Math.max(clocks[into * chains + chain], clocks[from * chains + chain]);
    }
  }

  /** An event reaches itself. */
  private boolean reaches(int earlier, int later) {
    return clocks[later * chains + order.chain(earlier)] > earlier;
  }

  private void require(int earlier, int later) {
    if (!reaches(earlier, later)) {
      order.add(earlier, later);
      grew = true;
    }
  }

  private boolean orderLastWrites() {
    for (int location = 0; location < execution.locations(); location++) {
      int value = accesses.last[location];
      if (value == NONE || writes.firstRun(location) == writes.endRun(location)) {
        continue;
      }
      int source = NONE;
      for (int run = writes.firstRun(location); run < writes.endRun(location); run++) {
        int write = writes.event(writes.end(run) - 1);
        if (accesses.stored[write] == value) {
          source = source == NONE ? write : SEVERAL;
        }
      }
      if (source == NONE) {
        return false;
      }
      if (source != SEVERAL) {
        for (int run = writes.firstRun(location); run < writes.endRun(location); run++) {
          require(writes.event(writes.end(run) - 1), source);
        }
      }
    }
    return true;
  }

  private boolean orderReads() {
    for (int read = 0; read < execution.size(); read++) {
      if (accesses.seen[read] == NONE || execution.kind(read) == EventKind.FAILED_CAS) {
        continue;
      }
      meter.step();
      if (sources[read] == NONE || sources[read] == SEVERAL) {
        sources[read] = sourceOf(read);
      }
      if (sources[read] == NONE) {
        return false;
      }
      if (sources[read] != SEVERAL) {
        orderAround(read, sources[read]);
      }
    }
    return true;
  }

  /** In each run a source lies between the last write that the read is after and the next. */
  private int sourceOf(int read) {
    int location = execution.location(read);
    int value = accesses.seen[read];
    boolean initial = accesses.mayStartWith(location, value);
    int count = 0;
    int source = NONE;
    for (int run = writes.firstRun(location); run < writes.endRun(location); run++) {
      int past = endOfPast(run, read);
      int future = isOwn(run, read) ? past : writes.skip(run, write -> !reaches(read, write));
      initial &= past == writes.start(run);
      int from = writes.rank(value, Math.max(writes.start(run), past - 1));
      int to = writes.rank(value, future);
      if (from < to) {
        count += to - from;
        source = writes.event(writes.byValue.items[from]);
      }
    }
    if (initial) {
      return count == 0 ? INITIAL : SEVERAL;
    }
    return count > 1 ? SEVERAL : source;
  }

  private void orderAround(int read, int source) {
    int location = execution.location(read);
    if (source != INITIAL && execution.thread(source) != execution.thread(read)) {
      require(source, read);
    }
    for (int run = writes.firstRun(location); run < writes.endRun(location); run++) {
      int overwriter = writes.start(run);
      if (source != INITIAL) {
        int past = endOfPast(run, read);
        if (past > writes.start(run)) {
          require(writes.event(past - 1), source);
        }
        overwriter = writes.skip(run, write -> write == source || !reaches(source, write));
      }
      if (overwriter < writes.end(run)) {
        require(read, writes.event(overwriter));
      }
    }
  }

  /** The slot after the writes of a run that a read sees, or sees overwritten. */
  private int endOfPast(int run, int read) {
    return isOwn(run, read)
        ? writes.skip(run, write -> write < read)
        : writes.skip(run, write -> reaches(write, read));
  }

  private boolean isOwn(int run, int read) {
    return execution.thread(writes.event(writes.start(run))) == execution.thread(read);
  }
}
