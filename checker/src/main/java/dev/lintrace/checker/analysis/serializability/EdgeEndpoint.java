package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.trace.event.EventKind;
import org.jspecify.annotations.Nullable;

/**
 * One end of an edge.
 *
 * @param kind null where the end is just some event of the transaction: a forked thread's first, or
 *     a joined thread's last
 */
record EdgeEndpoint(
    Transaction transaction,
    @Nullable EventKind kind,
    long owner,
    int slot,
    int place,
    long event) {

  /**
   * A node of the graph.
   *
   * @param began the number of its first event, which names it
   * @param method {@link #NO_METHOD} for an event outside any call, which has no place either
   */
  record Transaction(int thread, long began, int method, int place) {
    static final int NO_METHOD = -1;

    boolean isCall() {
      return method != NO_METHOD;
    }
  }

  static EdgeEndpoint anywhereIn(Transaction transaction) {
    return new EdgeEndpoint(transaction, null, 0, 0, 0, 0);
  }

  boolean conflictsWithLater(EdgeEndpoint other) {
    return owner == other.owner
        && slot == other.slot
        && event < other.event
        && kind != null
        && other.kind != null
        && kind.orders(other.kind);
  }
}
