package dev.lintrace.checker.budget;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long a whole run may take, and how far it has come. Shared by all its threads. */
public final class Budget {
  public static final String OUT_OF_TIME =
      "the time ran out; raise --timeout, or record shorter rounds";

  public static final String OUT_OF_MEMORY =
      "the search outgrew the heap; raise -Xmx, or record shorter rounds or fewer threads";
  public static final String OUT_OF_STEPS =
      "the search made too little headway; give it time with --timeout, or record shorter rounds";

  private static final long FOREVER = Long.MAX_VALUE;

  private final long began = System.nanoTime();
  private final long nanos;
  private final Progress progress;

  private Budget(long nanos, Progress progress) {
    this.progress = progress;
    this.nanos = nanos;
  }

  /** Starts the clock. */
  public static Budget of(Duration time) {
    return of(time, new Progress());
  }

  /** Starts the clock, if there is a time. */
  public static Budget of(@Nullable Duration time, Progress progress) {
    if (time == null || time.compareTo(Duration.ofNanos(FOREVER)) >= 0) {
      return new Budget(FOREVER, progress);
    }
    return new Budget(time.toNanos(), progress);
  }

  public static Budget unlimited() {
    return of(null, new Progress());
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

  /** A meter for one search, which also ends after this many ticks, on any machine alike. */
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
