package dev.lintrace.checker.budget;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The time and memory that a whole run may use, and how far it has come. All its threads share it.
 * No other class asks the JVM for the size of its heap.
 */
public final class Budget {
  public static final String OUT_OF_TIME =
      "the time ran out; raise --timeout, or record shorter rounds";

  public static final String OUT_OF_MEMORY =
      "the search outgrew the heap; raise -Xmx, or record shorter rounds or fewer threads";
  public static final String OUT_OF_STEPS =
      "the search made too little progress; give it time with --timeout, or record shorter rounds";

  private static final long FOREVER = Long.MAX_VALUE;
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  private final long began;
  private final long nanos;
  private final long bytes;
  private final int threads;
  private final Progress progress;

  private Budget(long began, long nanos, long bytes, int threads, Progress progress) {
    this.began = began;
    this.nanos = nanos;
    this.bytes = bytes;
    this.threads = threads;
    this.progress = progress;
  }

  /** Starts the clock. */
  public static Budget of(Duration time) {
    return of(time, new Progress());
  }

  /** Starts the clock, if there is a time limit. The run may use this JVM's heap and processors. */
  public static Budget of(@Nullable Duration time, Progress progress) {
    long nanos =
        time == null || time.compareTo(Duration.ofNanos(FOREVER)) >= 0 ? FOREVER : time.toNanos();
    return new Budget(System.nanoTime(), nanos, HEAP_BYTES, PROCESSORS, progress);
  }

  /** No limit on time. */
  public static Budget unlimited() {
    return of(null, new Progress());
  }

  /** The same deadline, for a run that may use only this much memory, on this many threads. */
  public Budget withMemory(long bytes, int threads) {
    return new Budget(began, nanos, bytes, threads, progress);
  }

  /** The same limits, for work whose progress no display shows. */
  public Budget withoutProgress() {
    return new Budget(began, nanos, bytes, threads, new Progress());
  }

  /** The memory of the whole run. A table or cache sizes itself as a share of it. */
  public long bytes() {
    return bytes;
  }

  /** Half the memory, split among the searches that may run at once: two on each thread. */
  long bytesPerSearch() {
    return bytes / 4 / threads;
  }

  public Progress progress() {
    return progress;
  }

  public boolean expired() {
    return nanos != FOREVER && System.nanoTime() - began >= nanos;
  }

  /** Throws {@link Exhausted} once the time is up. */
  public void check() {
    if (expired()) {
      throw new Exhausted(OUT_OF_TIME);
    }
  }

  /** A meter for one search, which may use all the time that is left. */
  public WorkMeter meter() {
    return meter(Long.MAX_VALUE);
  }

  /** A meter for one search, which also ends after this many steps, on any machine alike. */
  public WorkMeter meter(long steps) {
    return new WorkMeter(this, steps);
  }

  boolean isTimed() {
    return nanos != FOREVER;
  }

  /** Ends a search that went past its budget. The message is the reason for {@code unknown}. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exhausted(String reason) {
      super(reason, null, false, false);
    }

    public String reason() {
      return String.valueOf(getMessage());
    }
  }
}
