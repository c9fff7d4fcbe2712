package dev.lintrace.checker.budget;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** How far a run has come. Its threads write it, and a display looks at it now and then. */
public final class Progress {

  /**
   * One stage of the run, such as reading or checking.
   *
   * @param total how many calls it has; 0 if that is not known
   */
  public record Phase(String name, long total) {}

  private final LongAdder done = new LongAdder();
  private volatile @Nullable Phase phase;

  public void begin(String name, long total) {
    done.reset();
    phase = new Phase(name, total);
  }

  public void add(long calls) {
    done.add(calls);
  }

  public @Nullable Phase phase() {
    return phase;
  }

  public long done() {
    return done.sum();
  }
}
