package dev.lintrace.checker.analysis.memorymodel.search;

/** What a machine may reorder. Strongest first: each model allows all that those before it do. */
public enum MemoryModel {
  /** Sequential consistency: a store reaches memory at once. */
  SC,
  /** Total store order: a thread's stores wait in one first-in, first-out buffer. */
  TSO,
  /** Partial store order: a thread has one such buffer for each location. */
  PSO
}
