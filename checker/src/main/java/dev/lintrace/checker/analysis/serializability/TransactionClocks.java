package dev.lintrace.checker.analysis.serializability;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each open transaction reaches, as a vector clock that looks forward: for each thread, the
 * earliest transaction reached, from which that thread's later ones follow.
 *
 * <p>Every new edge enters an open transaction, so it closes a cycle exactly if that transaction's
 * clock covers the edge's source. Otherwise each clock that covers the source takes in the
 * target's. That happens at once, not when a transaction ends, so cycles among transactions that
 * never end are found too. An ended transaction needs no clock.
 *
 * <p>Clocks are sparse. Looking at an edge costs a step for each open transaction, however many
 * threads there are, and one clock takes in another at most once for each thread.
 */
final class TransactionClocks {
  /** One component of one clock. It is in two lists: its holder's, and its thread's. */
  static final class Entry {
    final ThreadTransactions holder;
    final ThreadTransactions thread;
    long earliest;

    /** How the holder gets there; null for its own thread. */
    @Nullable ConflictPath path;

    @Nullable Entry nextInClock;
    @Nullable Entry nextOfThread;
    @Nullable Entry previousOfThread;

    Entry(ThreadTransactions holder, ThreadTransactions thread) {
      this.holder = holder;
      this.thread = thread;
    }
  }

  private final List<Entry> affectedEntries = new ArrayList<>();

  /** Starts the clock of the thread's new transaction. */
  void open(ThreadTransactions state) {
    add(state, state).earliest = state.began;
  }

  void close(ThreadTransactions state) {
    for (Entry entry = state.clock; entry != null; entry = entry.nextInClock) {
      if (entry.previousOfThread == null) {
        entry.thread.reachedBy = entry.nextOfThread;
      } else {
        entry.previousOfThread.nextOfThread = entry.nextOfThread;
      }
      if (entry.nextOfThread != null) {
        entry.nextOfThread.previousOfThread = entry.previousOfThread;
      }
    }
    state.clock = null;
  }

  /** If no open transaction reaches an ended one, none ever will. */
  static boolean isReached(ThreadTransactions thread, long transaction) {
    for (Entry entry = thread.reachedBy; entry != null; entry = entry.nextOfThread) {
      if (entry.earliest <= transaction) {
        return true;
      }
    }
    return false;
  }

  /** Whether an edge from that transaction would close a cycle or move a clock. Most do not. */
  boolean matters(ThreadTransactions source, long transaction, ThreadTransactions target) {
    if (source == target || target.lastSource == transaction) {
      return false;
    }
    affectedEntries.clear();
    mark(target);
    for (Entry entry = source.reachedBy; entry != null; entry = entry.nextOfThread) {
      if (entry.earliest <= transaction
          && (entry.holder == target || entry.holder.marked == null)) {
        affectedEntries.add(entry);
      }
    }
    unmark(target);
    if (affectedEntries.isEmpty()) {
      target.lastSource = transaction;
    }
    return !affectedEntries.isEmpty();
  }

  /**
   * Adds the edge that was just found to matter, unless it closes a cycle: that is returned, and
   * the edge left out. So the graph stays a subgraph of the true one, and each later cycle is real.
   */
  @Nullable ConflictPath connect(ConflictPath.Edge edge, ThreadTransactions target) {
    for (Entry affected : affectedEntries) {
      if (affected.holder == target) {
        return ConflictPath.join(affected.path, edge, null);
      }
    }
    target.lastSource = edge.from().transaction().began();
    if (target.clock == null) {
      spread(edge, target, target.began, null);
    }
    for (Entry onward = target.clock; onward != null; onward = onward.nextInClock) {
      spread(edge, onward.thread, onward.earliest, onward.path);
    }
    return null;
  }

  private void spread(
      ConflictPath.Edge edge,
      ThreadTransactions thread,
      long earliest,
      @Nullable ConflictPath onward) {
    mark(thread);
    for (Entry affected : affectedEntries) {
      Entry entry = affected.holder.marked;
      if (entry == null || earliest < entry.earliest) {
        entry = entry == null ? add(affected.holder, thread) : entry;
        entry.earliest = earliest;
        entry.path = ConflictPath.join(affected.path, edge, onward);
      }
    }
    unmark(thread);
  }

  private static Entry add(ThreadTransactions holder, ThreadTransactions thread) {
    Entry entry = new Entry(holder, thread);
    entry.nextInClock = holder.clock;
    holder.clock = entry;
    entry.nextOfThread = thread.reachedBy;
    if (thread.reachedBy != null) {
      thread.reachedBy.previousOfThread = entry;
    }
    thread.reachedBy = entry;
    return entry;
  }

  /** Lets each holder find its entry for this thread in constant time. */
  private static void mark(ThreadTransactions thread) {
    for (Entry entry = thread.reachedBy; entry != null; entry = entry.nextOfThread) {
      entry.holder.marked = entry;
    }
  }

  private static void unmark(ThreadTransactions thread) {
    for (Entry entry = thread.reachedBy; entry != null; entry = entry.nextOfThread) {
      entry.holder.marked = null;
    }
  }
}
