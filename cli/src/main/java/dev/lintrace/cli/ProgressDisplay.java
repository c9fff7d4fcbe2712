package dev.lintrace.cli;

import dev.lintrace.checker.budget.Progress;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows long work: as a bar that is redrawn on a terminal, and as a line now and then in a log. */
final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 79;

  /**
   * The heap may run out while a bar is drawn. The check reports that in one line, so a thread of
   * this group dies silently. The library's own thread joins the group of the one that starts it.
   */
  private static final class SilentThreads extends ThreadGroup {
    SilentThreads() {
      super("lintrace-progress");
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {}
  }

  private final Progress progress;
  private final PrintStream err;
  private final boolean onTerminal;

  /** Never closed, since that waits for the library's thread, which a full heap may have killed. */
  private @Nullable ProgressBar bar;

  private int drawn;
  private boolean closed;

  ProgressDisplay(Progress progress, PrintStream err, boolean onTerminal) {
    this.progress = progress;
    this.err = err;
    this.onTerminal = onTerminal;
  }

  /** Paints on a daemon thread, first after one period, so that a short run loads no library. */
  void start() {
    start(Duration.ofSeconds(onTerminal ? 1 : 30));
  }

  Thread start(Duration period) {
    Thread painter =
        new Thread(new SilentThreads(), () -> paintUntilClosed(period), "lintrace-progress");
    painter.setDaemon(true);
    painter.start();
    return painter;
  }

  private void paintUntilClosed(Duration period) {
    long began = System.nanoTime();
    do {
      LockSupport.parkNanos(period.toNanos());
    } while (paint(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began)));
  }

  /** Returns whether the display is still open. */
  synchronized boolean paint(long seconds) {
    Progress.Phase phase = progress.phase();
    if (closed || phase == null) {
      return !closed;
    }
    String title = "lintrace: " + phase.name();
    if (phase.total() == 0) {
      draw(title + ", " + seconds + " s");
      return true;
    }
    if (bar == null || !bar.getTaskName().equals(title)) {
      bar =
          ProgressBar.builder()
              .setTaskName(title)
              .setStyle(ProgressBarStyle.ASCII)
              .setUnit(" calls", 1)
              .startsFrom(0, Duration.ofSeconds(seconds))
              .hideEta()
              .continuousUpdate()
              .setUpdateIntervalMillis(Integer.MAX_VALUE)
              .setConsumer(new DelegatingProgressBarConsumer(this::drawIfPainting, WIDTH))
              .build();
    }
    bar.stepTo(Math.min(progress.done(), phase.total())).maxHint(phase.total()).refresh();
    return true;
  }

  /** The library's thread renders a new bar too, perhaps after the display is closed. */
  private void drawIfPainting(String line) {
    if (Thread.holdsLock(this)) {
      draw(line.stripTrailing());
    }
  }

  private void draw(String line) {
    if (onTerminal) {
      err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
      err.flush();
      drawn = line.length();
    } else {
      err.println(line);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
    }
  }
}
