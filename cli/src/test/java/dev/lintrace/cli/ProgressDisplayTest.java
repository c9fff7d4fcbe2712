package dev.lintrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Progress;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private static final String LINE =
      "lintrace: checking [==========                    ] 33% of 3,000 calls, 7 s";

  @Test
  void isWipedFromATerminal() {
    assertThat(shown(true)).isEqualTo("\r" + LINE + "\r" + " ".repeat(LINE.length()) + "\r");
  }

  @Test
  void isAPlainLineInALog() {
    assertThat(shown(false)).isEqualToIgnoringNewLines(LINE);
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
