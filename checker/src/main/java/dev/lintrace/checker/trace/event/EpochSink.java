package dev.lintrace.checker.trace.event;

/** Takes the events of one run that was recorded with values, and without a global order. */
public interface EpochSink {
  /** Comes before the first epoch that uses the location. */
  void declare(LocationUsage usage);

  /** Epochs come in the order of their beginnings, and no two share a timestamp. */
  void add(FencedEpoch epoch);

  void finish();

  /** Whether two of the epochs so far were at one location at one time. */
  boolean overlapped();
}
