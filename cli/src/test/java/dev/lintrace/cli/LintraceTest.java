package dev.lintrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.trace.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LintraceTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Terminal terminal = new Terminal(out, new PrintStream(err, true, UTF_8));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chek trace                             | 'chek'
          check                                  | INPUT
          check trace --colour                   | --colour
          check trace --format xml               | xml
          check trace --timeout soon             | soon
          check trace --timeout=-1s              | -1s
          check trace --model heap               | heap
          check no-such-trace                    | no-such-trace
          explore                                | --class
          explore --class Ring --reduction fast  | fast
          explore --class Ring --property tso    | linearizability only
          explore --class Ring --max-executions 0 | 1 or more
          explore --class Ring --classpath none  | no such file
          explore --class no.such.Ring           | no.such.Ring
          info                                   | TRACE
          info no-such-trace                     | no-such-trace
          run -- java Main                       | --trace
          run --trace Ring                       | COMMAND
          run --trace Ring:: -- java Main        | --trace: a class pattern is empty
          run --trace Ring --model heap -- java  | heap
          run --trace Ring --property tso --fields ordered -- java | needs --fields values
          run --trace Ring --property serializability --fields values -- java | needs --fields ordered
          """)
  void badUsageGetsOneLine(String line, String cause) {
    assertRefused(cause, line.split(" "));
  }

  @Test
  void noCommandIsBadUsage() {
    assertRefused("lintrace --help");
  }

  @Test
  void anErrorLineHoldsNoControlCharacters() {
    assertRefused("a\\nb\\u001b", "check", "trace", "--timeout", "a\nb\u001b");
  }

  @ParameterizedTest
  @CsvSource({
    "--help, Exit status",
    "run --help, --exclude",
    "check -h, --strict",
    "explore -h, --one-thread"
  })
  void helpGoesToStandardOutput(String line, String word) {
    assertThat(Lintrace.execute(terminal, line.split(" "))).isZero();
    assertThat(out.toString(UTF_8)).contains(word);
    assertThat(err.size()).isZero();
  }

  @Test
  void aReportThatCannotBeSavedStopsTheRunBeforeItStarts() {
    assertRefused("it is a folder", "run", "--trace=Ring", "--output=" + folder, "--", "java");
  }

  @Test
  void aReportNeverReplacesAnInput() throws IOException {
    Path input = Files.writeString(folder.resolve("history"), "precious");
    assertRefused("also an input", "check", input.toString(), "--output=" + input);
    assertThat(input).hasContent("precious");
  }

  @Test
  void aFileCannotKeepTraces() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertRefused("is not a folder", "run", "--trace=Ring", "--out=" + file, "--", "java");
  }

  @Test
  void aFailureOfOursIsNeitherOkNorAViolation() {
    assertThat(Lintrace.explain(new StackOverflowError(), terminal)).isEqualTo(2);
    assertThat(Lintrace.explain(new OutOfMemoryError(), terminal)).isEqualTo(3);
    assertThat(err.toString(UTF_8)).hasLineCount(2).contains("internal error", "-Xmx");
  }

  @Test
  void aReportThatIsLostIsAnError() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThatThrownBy(() -> new Terminal(closed, terminal.err()).print(text -> text.write("ok")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("standard output: cannot write");
  }

  private void assertRefused(String cause, String... args) {
    assertThat(Lintrace.execute(terminal, args)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).startsWith("lintrace: ").contains(cause);
    assertThat(out.size()).isZero();
  }
}
