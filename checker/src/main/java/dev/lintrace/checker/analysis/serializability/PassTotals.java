package dev.lintrace.checker.analysis.serializability;

/** What a pass has found so far. It survives a pass that runs out of time or memory. */
final class PassTotals {
  final CycleCollector cycles = new CycleCollector();
  final DistinctObjects called = new DistinctObjects();
  final DistinctObjects faulty = new DistinctObjects();
  long calls;
  long accesses;

  /** Whether another thread ever had an event while a call was open. */
  boolean overlapped;
}
