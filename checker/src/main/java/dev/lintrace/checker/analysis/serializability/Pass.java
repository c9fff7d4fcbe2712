package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.Action;
import dev.lintrace.checker.trace.event.Conflicts;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.OpenIntervals;
import java.util.ArrayList;
import java.util.List;

/** One pass over the events. It turns each into the edges that enter its transaction. */
final class Pass implements EventSink {
  private final Totals totals;
  private final List<Strand> strands = new ArrayList<>();
  private final Clocks clocks = new Clocks();
  private final Frontier frontier;
  private final Lifetimes lifetimes;
  private final WorkMeter meter;
  private long now;
  private int openCalls;

  Pass(Totals totals, Lifetimes lifetimes, int leastRoom, int mostRoom, WorkMeter meter) {
    this.totals = totals;
    this.frontier = new Frontier(strands, lifetimes, leastRoom, mostRoom);
    this.lifetimes = lifetimes;
    this.meter = meter;
  }

  @Override
  public void begin(int thread, long object, long ticket, int method, int place) {
    Strand strand = arrive(thread);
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
    Strand strand = arrive(thread);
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
  public void access(int thread, Action action, long owner, int slot, int place) {
    Strand strand = arrive(thread);
    totals.accesses++;
    if (strand.depth == 0) {
      strand.began = now;
      strand.isCall = false;
    }
    followForks(strand);
    if (Conflicts.isOnThread(action)) {
      Touch touch = new Touch(strand.transaction(), action, owner, slot, place, now);
      forkOrJoin(strand, touch, strand(Math.toIntExact(owner)));
    } else {
      touch(strand, action, owner, slot, place);
    }
    leave(strand);
  }

  private void touch(Strand strand, Action action, long owner, int slot, int place) {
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

  private void follow(int list, Strand strand, Action action, long owner, int slot, int place) {
    for (int earlier = list; earlier != Frontier.NONE; earlier = frontier.next(earlier)) {
      if (clocks.matters(frontier.strand(earlier), frontier.transaction(earlier), strand)) {
        Touch to = new Touch(strand.transaction(), action, owner, slot, place, now);
        connect(frontier.touch(earlier, owner, slot), to, strand);
      }
    }
  }

  private void forkOrJoin(Strand strand, Touch touch, Strand other) {
    if (touch.action() == Action.FORK) {
      if (other.forks == null) {
        other.forks = new ArrayList<>(1);
      }
      other.forks.add(touch);
    } else if (other.began != 0 && clocks.matters(other, other.began, strand)) {
      connect(Touch.anywhereIn(other.transaction()), touch, strand);
    }
  }

  private void followForks(Strand strand) {
    if (strand.forks != null) {
      for (Touch fork : strand.forks) {
        Strand parent = strands.get(fork.transaction().thread());
        if (clocks.matters(parent, fork.transaction().began(), strand)) {
          connect(fork, Touch.anywhereIn(strand.transaction()), strand);
        }
      }
      strand.forks = null;
    }
  }

  private void connect(Touch from, Touch to, Strand strand) {
    Route cycle = clocks.connect(new Route.Edge(from, to), strand);
    if (cycle != null && !strand.interrupted) {
      strand.interrupted = true;
      totals.faulty.add(strand.object);
      totals.cycles.add(cycle, to, strand);
    }
  }

  private Strand arrive(int thread) {
    meter.tick();
    now++;
    Strand strand = strand(thread);
    totals.overlapped |= openCalls > Math.min(strand.depth, 1);
    return strand;
  }

  /** No edge enters a transaction after its thread's last event, so it is as good as ended. */
  private void leave(Strand strand) {
    if (lifetimes.isLast(strand.thread, now)) {
      clocks.close(strand);
    }
  }

  private Strand strand(int thread) {
    while (strands.size() <= thread) {
      strands.add(new Strand(strands.size()));
    }
    return strands.get(thread);
  }

  private static OpenIntervals intervals(Strand strand) {
    if (strand.intervals == null) {
      strand.intervals = new OpenIntervals();
    }
    return strand.intervals;
  }
}
