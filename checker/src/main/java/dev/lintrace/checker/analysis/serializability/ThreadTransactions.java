package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.analysis.serializability.EdgeEndpoint.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's state, and its latest transaction. It stays small, as a trace may have millions. */
final class ThreadTransactions {
  final int thread;

  /** The first event of its latest transaction; 0 before it has any. */
  long began;

  /** {@link Transaction#NO_METHOD} for an event outside any call. */
  int method;

  int place;
  long object;
  long timestamp;
  int depth;

  /** Whether that transaction has closed a cycle already. */
  boolean interrupted;

  /** The forks that come before its next event. */
  @Nullable List<EdgeEndpoint> forks;

  /** The clock of its open transaction, as a list. */
  TransactionClocks.@Nullable Entry clock;

  /** The entries that open transactions have for this thread, as a list. */
  TransactionClocks.@Nullable Entry reachedBy;

  /** The latest transaction that was given an edge to this thread. Repeats add nothing. */
  long lastSource;

  /** Scratch space of {@link TransactionClocks}. */
  TransactionClocks.@Nullable Entry marked;

  ThreadTransactions(int thread) {
    this.thread = thread;
  }

  Transaction transaction() {
    return new Transaction(thread, began, method, place);
  }
}
