package dev.lintrace.checker.budget;

/** Counts the work of one search on one thread, and ends it with {@link Budget.Spent}. */
public final class Meter {
  private static final int TICKS_BETWEEN_CLOCK_READS = 1024;

  /** Half the heap, split among the searches that may run at once. */
  private static final long MEMORY_SHARE =
      Runtime.getRuntime().maxMemory() / 2 / Runtime.getRuntime().availableProcessors();

  private final Budget budget;
  private final long limit;
  private long ticks;

  Meter(Budget budget, long limit) {
    this.budget = budget;
    this.limit = limit;
  }

  public void tick() {
    if (++ticks > limit) {
      throw new Budget.Spent("the search took too many steps");
    }
    if (ticks % TICKS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
    }
  }

  /** Tells how much memory the search holds now, by its own estimate. */
  public void holding(long bytes) {
    if (bytes > MEMORY_SHARE) {
      throw new Budget.Spent(
          "the search outgrew the heap; raise -Xmx, or record shorter rounds or fewer threads");
    }
  }

  public long ticks() {
    return ticks;
  }
}
