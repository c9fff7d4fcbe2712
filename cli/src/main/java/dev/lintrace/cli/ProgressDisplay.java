package dev.lintrace.cli;

import dev.lintrace.checker.budget.Progress;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Shows long work: as a bar that is redrawn on a terminal, and as a line now and then in a log. */
final class ProgressDisplay implements AutoCloseable {
  private static final int CELLS = 30;
  private static final long TERMINAL_MILLIS = 1_000;
  private static final long LOG_MILLIS = 30_000;

  private final Progress progress;
  private final PrintStream err;
  private final boolean onTerminal;
  private final Thread painter = new Thread(this::paintUntilClosed, "lintrace-progress");
  private int drawn;
  private boolean closed;

  ProgressDisplay(Progress progress, PrintStream err, boolean onTerminal) {
    this.progress = progress;
    this.err = err;
    this.onTerminal = onTerminal;
  }

  void start() {
    painter.setDaemon(true);
    painter.start();
  }

  private void paintUntilClosed() {
    long began = System.nanoTime();
    do {
      LockSupport.parkNanos(
          TimeUnit.MILLISECONDS.toNanos(onTerminal ? TERMINAL_MILLIS : LOG_MILLIS));
    } while (paint(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began)));
  }

  /** Returns whether the bar is still open. */
  synchronized boolean paint(long seconds) {
    Progress.Phase phase = progress.phase();
    if (!closed && phase != null) {
      String line = "lintrace: " + phase.name() + bar(phase.total()) + ", " + seconds + " s";
      if (onTerminal) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        err.flush();
        drawn = line.length();
      } else {
        err.println(line);
      }
    }
    return !closed;
  }

  private String bar(long total) {
    if (total == 0) {
      return "";
    }
    long done = Math.min(progress.done(), total);
    int full = (int) (CELLS * done / total);
    String cells = "=".repeat(full) + " ".repeat(CELLS - full);
    return String.format(Locale.ROOT, " [%s] %d%% of %,d calls", cells, 100 * done / total, total);
  }

  @Override
  public synchronized void close() {
    closed = true;
    LockSupport.unpark(painter);
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
    }
  }
}
