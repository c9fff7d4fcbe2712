package dev.lintrace.checker.api;

/** The answer to whether a history is linearizable. */
public enum Verdict {
  /** Some order of the calls explains all their results. */
  OK,
  /** No order does. */
  VIOLATION,
  /** Neither could be shown. */
  UNKNOWN
}
