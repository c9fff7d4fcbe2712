package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.budget.Budget;
import org.jspecify.annotations.Nullable;

/** A search for a legal order that works in short steps, so that two can take turns. */
interface Search<S> {
  /** A situation with its bits, its entry in a table, and what its state does not share. */
  long BYTES_PER_SITUATION = 600;

  /** Where a search stands after a step. */
  enum Status {
    RUNNING,
    LEGAL,
    ILLEGAL,
    OUT_OF_MEMORY
  }

  String name();

  Status step();

  /** The latest window that any order has reached. An illegal problem gets stuck in it. */
  Window<S> furthest();

  /** Runs to the end, and gives the move that fits no order; null if the problem is legal. */
  default @Nullable Move<S> stuck() {
    Status status;
    do {
      status = step();
    } while (status == Status.RUNNING);
    if (status == Status.OUT_OF_MEMORY) {
      throw new Budget.Spent(Budget.OUT_OF_MEMORY);
    }
    return status == Status.LEGAL ? null : furthest().returning();
  }
}
