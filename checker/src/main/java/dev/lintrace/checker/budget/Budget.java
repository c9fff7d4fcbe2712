package dev.lintrace.checker.budget;

import java.time.Duration;

/** How long a whole run may take. Immutable, and shared by all its threads. */
public final class Budget {
  public static final String OUT_OF_TIME =
      "the time ran out; raise --timeout, or record shorter rounds";

  private static final long FOREVER = Long.MAX_VALUE;

  private final long began = System.nanoTime();
  private final long nanos;

  private Budget(long nanos) {
    this.nanos = nanos;
  }

  /** Starts the clock. */
  public static Budget of(Duration time) {
    return new Budget(time.compareTo(Duration.ofNanos(FOREVER)) < 0 ? time.toNanos() : FOREVER);
  }

  public static Budget unlimited() {
    return new Budget(FOREVER);
  }

  public boolean expired() {
    return nanos != FOREVER && System.nanoTime() - began >= nanos;
  }

  /** Throws {@link Spent} once the time is up. */
  public void check() {
    if (expired()) {
      throw new Spent(OUT_OF_TIME);
    }
  }

  /** A meter for one search, which may use all the time that is left. */
  public Meter meter() {
    return meter(Long.MAX_VALUE);
  }

  /** A meter for one search, which also ends after this many ticks, on any machine alike. */
  public Meter meter(long ticks) {
    return new Meter(this, ticks);
  }

  /** Ends a search that went past its budget. The message is the reason for {@code unknown}. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Spent(String reason) {
      super(reason, null, false, false);
    }

    public String reason() {
      return String.valueOf(getMessage());
    }
  }
}
