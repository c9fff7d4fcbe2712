package dev.lintrace.report.text;

import dev.lintrace.checker.result.value.TestNames;
import java.io.IOException;

/** A finding's tests, each name whole on its line so that it can be copied. */
final class TestsText {
  private TestsText() {}

  static void write(TestNames tests, TextPage page) throws IOException {
    for (String name : tests.certain()) {
      page.line("    In the test " + name);
    }
    for (String name : tests.candidates()) {
      page.line("    Perhaps in " + name);
    }
    if (tests.truncated()) {
      page.line("    There may be more tests.");
    }
  }
}
