package dev.lintrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Progress;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private static final String LINE =
      "lintrace: checking  33% \\[={8} +\\] 1000/3000 calls \\(\\d+:\\d\\d:\\d\\d\\)";

  @Test
  void isWipedFromATerminal() {
    String shown = shown(true);
    String line = shown.split("\r", -1)[1];
    assertThat(line).matches(LINE);
    assertThat(shown).isEqualTo("\r" + line + "\r" + " ".repeat(line.length()) + "\r");
  }

  @Test
  void isAPlainLineInALog() {
    assertThat(shown(false)).matches(LINE + "\\R");
  }

  @Test
  void workOfUnknownLengthHasNoBar() {
    Progress progress = new Progress();
    progress.begin("reading", 0);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    new ProgressDisplay(progress, new PrintStream(err), false).paint(7);
    assertThat(err.toString()).isEqualToIgnoringNewLines("lintrace: reading, 7 s");
  }

  @Test
  void aFullHeapEndsThePainterWithoutAStackTrace() throws InterruptedException {
    Progress progress = new Progress();
    progress.begin("checking", 3000);
    PrintStream failing =
        new PrintStream(new ByteArrayOutputStream()) {
          @Override
          public void println(String line) {
            throw new OutOfMemoryError();
          }
        };
    List<Throwable> uncaught = new ArrayList<>();
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    try (ProgressDisplay display = new ProgressDisplay(progress, failing, false)) {
      display.start(Duration.ZERO).join();
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(usual);
    }
    assertThat(uncaught).isEmpty();
  }

  private static String shown(boolean onTerminal) {
    Progress progress = new Progress();
    progress.begin("checking", 3000);
    progress.add(1000);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ProgressDisplay bar = new ProgressDisplay(progress, new PrintStream(err), onTerminal);
    bar.paint(7);
    bar.close();
    bar.paint(8);
    return err.toString();
  }
}
