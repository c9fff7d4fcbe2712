package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.Conflicts;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.OpenIntervals;
import java.util.ArrayList;
import java.util.List;

/** One pass over the events. It turns each into the edges that enter its transaction. */
final class SerializabilityPass implements EventSink {
  private final PassTotals totals;
  private final List<ThreadTransactions> strands = new ArrayList<>();
  private final TransactionClocks clocks = new TransactionClocks();
  private final Frontier frontier;
  private final LastUses lifetimes;
  private final WorkMeter meter;
  private long now;
  private int openCalls;

  SerializabilityPass(
      PassTotals totals, LastUses lifetimes, int leastRoom, int mostRoom, WorkMeter meter) {
    this.totals = totals;
    this.frontier = new Frontier(strands, lifetimes, leastRoom, mostRoom);
    this.lifetimes = lifetimes;
    this.meter = meter;
  }

  @Override
  public void begin(int thread, long object, long ticket, int method, int place) {
    ThreadTransactions strand = arrive(thread);
    if (strand.depth++ == 0) {
      strand.began = now;
      strand.isCall = true;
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
  public void access(int thread, EventKind action, long owner, int slot, int place) {
    ThreadTransactions strand = arrive(thread);
    totals.accesses++;
    if (strand.depth == 0) {
      strand.began = now;
      strand.isCall = false;
    }
    followForks(strand);
    if (Conflicts.isOnThread(action)) {
      EdgeEndpoint touch = new EdgeEndpoint(strand.transaction(), action, owner, slot, place, now);
      forkOrJoin(strand, touch, strand(Math.toIntExact(owner)));
    } else {
      touch(strand, action, owner, slot, place);
    }
    leave(strand);
  }

  private void touch(ThreadTransactions strand, EventKind action, long owner, int slot, int place) {
    int cell = frontier.locate(owner, slot, now);
    if (Conflicts.closes(action)) {
      long began = intervals(strand).close(owner, slot);
      frontier.add(cell, owner, slot, strand, action, place, began, now);
      return;
    }
    follow(frontier.writes(cell), strand, action, owner, slot, place);
    if (Conflicts.writes(action)) {
      follow(frontier.reads(cell), strand, action, owner, slot, place);
    }
    if (Conflicts.opens(action)) {
      intervals(strand).open(owner, slot, now);
    } else {
      frontier.add(cell, owner, slot, strand, action, place, now, now);
    }
  }

  private void follow(
      int list, ThreadTransactions strand, EventKind action, long owner, int slot, int place) {
    for (int earlier = list; earlier != Frontier.NONE; earlier = frontier.next(earlier)) {
      if (clocks.matters(frontier.strand(earlier), frontier.transaction(earlier), strand)) {
        EdgeEndpoint to = new EdgeEndpoint(strand.transaction(), action, owner, slot, place, now);
        connect(frontier.touch(earlier, owner, slot), to, strand);
      }
    }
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

  private static OpenIntervals intervals(ThreadTransactions strand) {
    if (strand.intervals == null) {
      strand.intervals = new OpenIntervals();
    }
    return strand.intervals;
  }
}
