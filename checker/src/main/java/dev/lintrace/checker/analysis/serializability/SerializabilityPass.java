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
  private final List<ThreadTransactions> strands = new ArrayList<>();
  private final TransactionClocks clocks = new TransactionClocks();
  private final ConflictOrder conflicts;
  private final LastUses lifetimes;
  private final WorkMeter meter;
  private long now;
  private int openCalls;

  SerializabilityPass(
      PassTotals totals, LastUses lifetimes, int leastRoom, int mostRoom, WorkMeter meter) {
    this.totals = totals;
    this.conflicts = ConflictOrder.bounded(this, leastRoom, mostRoom);
    this.lifetimes = lifetimes;
    this.meter = meter;
  }

  @Override
  public void begin(int thread, long object, long ticket, int method, int place) {
    ThreadTransactions strand = arrive(thread);
    if (strand.depth++ == 0) {
      strand.began = now;

      strand.method = method;
      strand.place = place;
      strand.object = object;
      strand.ticket = ticket;
      strand.interrupted = false;
      clocks.open(strand);
      totals.called.add(object);
      totals.calls++;
      openCalls++;
    }
    followForks(strand);
    leave(strand);
  }

  @Override
  public void end(int thread) {
    ThreadTransactions strand = arrive(thread);
    if (strand.depth > 0) {
      followForks(strand);
      if (--strand.depth == 0) {
        clocks.close(strand);
        openCalls--;
      }
    }
    leave(strand);
  }

  @Override
  public void access(
      int thread, EventKind action, AccessMode mode, long owner, int slot, int place) {
    ThreadTransactions strand = arrive(thread);
    totals.accesses++;
    if (strand.depth == 0) {
      strand.began = now;
      strand.method = Transaction.NO_METHOD;
    }
    followForks(strand);
    if (action.isOnThread()) {
      EdgeEndpoint touch = new EdgeEndpoint(strand.transaction(), action, owner, slot, place, now);
      forkOrJoin(strand, touch, strand(Math.toIntExact(owner)));
    } else if (action.hasLocation()) {
      followConflicts(strand, action, owner, slot, place);
    }
    leave(strand);
  }

  @Override
  public boolean mayBeUsed(long owner, long event) {
    return lifetimes.mayBeUsed(owner, event);
  }

  @Override
  public boolean matters(int thread, long transaction) {
    return TransactionClocks.isReached(strands.get(thread), transaction);
  }

  private void followConflicts(
      ThreadTransactions strand, EventKind kind, long owner, int slot, int place) {
    int at = conflicts.visit(now, kind, owner, slot);
    for (; at != ConflictOrder.NONE; at = conflicts.nextPredecessor(at, kind)) {
      int other = conflicts.thread(at);
      if (clocks.matters(strands.get(other), conflicts.transaction(at), strand)) {
        Transaction source =
            new Transaction(
                other, conflicts.transaction(at), conflicts.method(at), conflicts.caller(at));
        connect(
            new EdgeEndpoint(
                source, conflicts.kind(at), owner, slot, conflicts.place(at), conflicts.event(at)),
            new EdgeEndpoint(strand.transaction(), kind, owner, slot, place, now),
            strand);
      }
    }
    conflicts.record(now, strand.thread, kind, place, strand.began, strand.method, strand.place);
  }

  private void forkOrJoin(ThreadTransactions strand, EdgeEndpoint touch, ThreadTransactions other) {
    if (touch.action() == EventKind.FORK) {
      if (other.forks == null) {
        other.forks = new ArrayList<>(1);
      }
      other.forks.add(touch);
    } else if (other.began != 0 && clocks.matters(other, other.began, strand)) {
      connect(EdgeEndpoint.anywhereIn(other.transaction()), touch, strand);
    }
  }

  private void followForks(ThreadTransactions strand) {
    if (strand.forks != null) {
      for (EdgeEndpoint fork : strand.forks) {
        ThreadTransactions parent = strands.get(fork.transaction().thread());
        if (clocks.matters(parent, fork.transaction().began(), strand)) {
          connect(fork, EdgeEndpoint.anywhereIn(strand.transaction()), strand);
        }
      }
      strand.forks = null;
    }
  }

  private void connect(EdgeEndpoint from, EdgeEndpoint to, ThreadTransactions strand) {
    ConflictPath cycle = clocks.connect(new ConflictPath.Edge(from, to), strand);
    if (cycle != null && !strand.interrupted) {
      strand.interrupted = true;
      totals.faulty.add(strand.object);
      totals.cycles.add(cycle, to, strand);
    }
  }

  private ThreadTransactions arrive(int thread) {
    meter.step();
    now++;
    ThreadTransactions strand = strand(thread);
    totals.overlapped |= openCalls > Math.min(strand.depth, 1);
    return strand;
  }

  /** No edge enters a transaction after its thread's last event, so it is as good as ended. */
  private void leave(ThreadTransactions strand) {
    if (lifetimes.isLast(strand.thread, now)) {
      clocks.close(strand);
    }
  }

  private ThreadTransactions strand(int thread) {
    while (strands.size() <= thread) {
      strands.add(new ThreadTransactions(strands.size()));
    }
    return strands.get(thread);
  }
}
