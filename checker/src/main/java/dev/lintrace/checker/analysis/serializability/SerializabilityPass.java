package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.analysis.serializability.EdgeEndpoint.Transaction;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.graph.ConflictOrder;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventSink;
import java.util.ArrayList;
import java.util.List;

/** One pass over the events. It turns each into the edges that enter its transaction. */
final class SerializabilityPass implements EventSink, ConflictOrder.Retention {
  private final PassTotals totals;
  private final List<ThreadTransactions> threads = new ArrayList<>();
  private final TransactionClocks clocks = new TransactionClocks();
  private final ConflictOrder conflicts;
  private final LastUses lastUses;
  private final WorkMeter meter;
  private long now;
  private int openCalls;

  SerializabilityPass(
      PassTotals totals, LastUses lastUses, int leastRoom, int mostRoom, WorkMeter meter) {
    this.totals = totals;
    this.conflicts = ConflictOrder.bounded(this, leastRoom, mostRoom);
    this.lastUses = lastUses;
    this.meter = meter;
  }

  @Override
  public void begin(int thread, long object, long timestamp, int method, int place) {
    ThreadTransactions state = arrive(thread);
    if (state.depth++ == 0) {
      state.began = now;

      state.method = method;
      state.place = place;
      state.object = object;
      state.timestamp = timestamp;
      state.interrupted = false;
      clocks.open(state);
      totals.called.add(object);
      totals.calls++;
      openCalls++;
    }
    followForks(state);
    leave(state);
  }

  @Override
  public void end(int thread) {
    ThreadTransactions state = arrive(thread);
    if (state.depth > 0) {
      followForks(state);
      if (--state.depth == 0) {
        clocks.close(state);
        openCalls--;
      }
    }
    leave(state);
  }

  @Override
  public void access(int thread, EventKind kind, AccessMode mode, long owner, int slot, int place) {
    ThreadTransactions state = arrive(thread);
    totals.accesses++;
    if (state.depth == 0) {
      state.began = now;
      state.method = Transaction.NO_METHOD;
    }
    followForks(state);
    if (kind.isOnThread()) {
      EdgeEndpoint endpoint = new EdgeEndpoint(state.transaction(), kind, owner, slot, place, now);
      forkOrJoin(state, endpoint, stateOf(Math.toIntExact(owner)));
    } else if (kind.hasLocation()) {
      followConflicts(state, kind, owner, slot, place);
    }
    leave(state);
  }

  @Override
  public boolean mayBeUsed(long owner, long event) {
    return lastUses.mayBeUsed(owner, event);
  }

  @Override
  public boolean matters(int thread, long transaction) {
    return TransactionClocks.isReached(threads.get(thread), transaction);
  }

  private void followConflicts(
      ThreadTransactions state, EventKind kind, long owner, int slot, int place) {
    int at = conflicts.visit(now, kind, owner, slot);
    for (; at != ConflictOrder.NONE; at = conflicts.nextPredecessor(at, kind)) {
      int other = conflicts.thread(at);
      if (clocks.matters(threads.get(other), conflicts.transaction(at), state)) {
        Transaction source =
            new Transaction(
                other, conflicts.transaction(at), conflicts.method(at), conflicts.caller(at));
        connect(
            new EdgeEndpoint(
                source, conflicts.kind(at), owner, slot, conflicts.place(at), conflicts.event(at)),
            new EdgeEndpoint(state.transaction(), kind, owner, slot, place, now),
            state);
      }
    }
    conflicts.record(now, state.thread, kind, place, state.began, state.method, state.place);
  }

  private void forkOrJoin(
      ThreadTransactions state, EdgeEndpoint endpoint, ThreadTransactions other) {
    if (endpoint.kind() == EventKind.FORK) {
      if (other.forks == null) {
        other.forks = new ArrayList<>(1);
      }
      other.forks.add(endpoint);
    } else if (other.began != 0 && clocks.matters(other, other.began, state)) {
      connect(EdgeEndpoint.anywhereIn(other.transaction()), endpoint, state);
    }
  }

  private void followForks(ThreadTransactions state) {
    if (state.forks != null) {
      for (EdgeEndpoint fork : state.forks) {
        ThreadTransactions parent = threads.get(fork.transaction().thread());
        if (clocks.matters(parent, fork.transaction().began(), state)) {
          connect(fork, EdgeEndpoint.anywhereIn(state.transaction()), state);
        }
      }
      state.forks = null;
    }
  }

  private void connect(EdgeEndpoint from, EdgeEndpoint to, ThreadTransactions state) {
    ConflictPath cycle = clocks.connect(new ConflictPath.Edge(from, to), state);
    if (cycle != null && !state.interrupted) {
      state.interrupted = true;
      totals.faulty.add(state.object);
      totals.cycles.add(cycle, to, state);
    }
  }

  private ThreadTransactions arrive(int thread) {
    meter.step();
    now++;
    ThreadTransactions state = stateOf(thread);
    totals.overlapped |= openCalls > Math.min(state.depth, 1);
    return state;
  }

  /** No edge enters a transaction after its thread's last event, so it counts as ended. */
  private void leave(ThreadTransactions state) {
    if (lastUses.isLast(state.thread, now)) {
      clocks.close(state);
    }
  }

  private ThreadTransactions stateOf(int thread) {
    while (threads.size() <= thread) {
      threads.add(new ThreadTransactions(threads.size()));
    }
    return threads.get(thread);
  }
}
