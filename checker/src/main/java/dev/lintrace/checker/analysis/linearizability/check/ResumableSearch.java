package dev.lintrace.checker.analysis.linearizability.check;

/** A search for a legal order that works in short steps, so that two can take turns. */
interface ResumableSearch<S> {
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
  OpenSteps<S> furthest();
}
