package dev.lintrace.checker.budget;

/** Counts the work of one search on one thread, and ends it with {@link Budget.Exhausted}. */
public final class WorkMeter {
  /** Half the heap, split among the searches that may run at once: two on each processor. */
  public static final long BYTES_PER_SEARCH =
      Runtime.getRuntime().maxMemory() / 4 / Runtime.getRuntime().availableProcessors();

  private static final int TICKS_BETWEEN_CLOCK_READS = 1024;
  private static final long PATIENCE_NANOS = 60_000_000_000L;
  private static final long PATIENCE_NANOS_PER_CALL = 100_000;

  private final Budget budget;
  private final long limit;
  private long steps;
  private long patience = Long.MAX_VALUE;
  private long began;
  private long calls;
  private long callsReported;

  WorkMeter(Budget budget, long limit) {
    this.budget = budget;
    this.limit = limit;
  }

  public void step() {
    if (++steps > limit) {
      throw new Budget.Exhausted(Budget.OUT_OF_STEPS);
    }
    if (steps % TICKS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
      began = steps == TICKS_BETWEEN_CLOCK_READS ? System.nanoTime() : began;
      if (System.nanoTime() - began > patience) {
        throw new Budget.Exhausted(Budget.OUT_OF_STEPS);
      }
    }
  }

  /** Makes sure that a search of so many calls ends, even in a run that has no time limit. */
  public void limitIfUntimed(int searched) {
    if (!budget.isTimed()) {
      patience = PATIENCE_NANOS + PATIENCE_NANOS_PER_CALL * searched;
    }
  }

  public long steps() {
    return steps;
  }

  /** Lets this work count as so many calls of the run's progress. */
  public WorkMeter standingFor(long calls) {
    this.calls = calls;
    return this;
  }

  /** Tells how much of the work is done. */
  public void reached(long part, long whole) {
    long callsDone = whole == 0 ? calls : calls * part / whole;
    if (callsDone > callsReported) {
      budget.progress().add(callsDone - callsReported);
      callsReported = callsDone;
    }
  }
}
