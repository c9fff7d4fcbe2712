package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.analysis.serializability.Touch.Transaction;
import dev.lintrace.checker.trace.event.OpenIntervals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of one thread. It stays small, as a trace may have millions. */
final class Strand {
  final int thread;

  /** The first event of its latest transaction; 0 before it has any. */
  long began;

  boolean isCall;
  int method;
  int place;
  long object;
  long ticket;
  int depth;

  /** Whether that transaction has closed a cycle already. */
  boolean interrupted;

  /** The forks that come before its next event. */
  @Nullable List<Touch> forks;

  @Nullable OpenIntervals intervals;

  /** The clock of its open transaction, as a list. */
  Clocks.@Nullable Entry clock;

  /** The entries that open transactions have for this thread, as a list. */
  Clocks.@Nullable Entry reachedBy;

  /** The latest transaction that was given an edge to this thread. Repeats add nothing. */
  long lastSource;

  /** Scratch space of {@link Clocks}. */
  Clocks.@Nullable Entry marked;

  /** Scratch space of {@link Frontier}: the last list in which this thread had an access. */
  long listed;

  Strand(int thread) {
    this.thread = thread;
  }

  Transaction transaction() {
    return new Transaction(thread, began, isCall, method, place);
  }
}
