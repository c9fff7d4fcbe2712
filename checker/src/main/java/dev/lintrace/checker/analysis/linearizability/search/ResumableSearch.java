package dev.lintrace.checker.analysis.linearizability.search;

/** A search for a legal order that works in short steps, so that two can take turns. */
public interface ResumableSearch<S> {
  /** A configuration with its bits, its entry in a table, and what its state does not share. */
  long BYTES_PER_CONFIGURATION = 600;

  /** Where a search stands after a step. */
  enum Status {
    RUNNING,
    LEGAL,
    ILLEGAL,
    OUT_OF_MEMORY
  }

  String name();

  Status step();

  /** The latest window that any order has reached. An illegal subhistory gets stuck in it. */
  OpenSteps<S> furthest();
}
