package dev.lintrace.checker.analysis.serializability;

/** What a pass has found so far. It outlives a pass that runs out of time or memory. */
final class Totals {
  final Cycles cycles = new Cycles();
  final ObjectSet called = new ObjectSet();
  final ObjectSet faulty = new ObjectSet();
  long calls;
  long accesses;

  /** Whether another thread ever had an event while a call was open. */
  boolean overlapped;
}
