package dev.lintrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
  private static final String ESCAPE = "\033";

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void colourNeedsATerminalThatWantsIt() {
    assertThat(Terminal.showsColour(true, Map.of("TERM", "xterm"))).isTrue();
    assertThat(Terminal.showsColour(true, Map.of("TERM", "xterm", "NO_COLOR", ""))).isTrue();
    assertThat(Terminal.showsColour(true, Map.of("TERM", "xterm", "NO_COLOR", "0"))).isFalse();
    assertThat(Terminal.showsColour(true, Map.of("TERM", "dumb"))).isFalse();
    assertThat(Terminal.showsColour(false, Map.of("TERM", "xterm"))).isFalse();
  }

  @Test
  void colourAddsNoWordAndNeverReachesAFile(@TempDir Path folder) throws IOException {
    String line = "{\"thread\": 1, \"op\": \"poll\", \"result\": 1, \"call\": 1, \"return\": 2}";
    String history = Files.writeString(folder.resolve("history"), line).toString();
    String plain = output(false, "check", history, "--model=queue");
    String coloured = output(true, "check", history, "--model=queue");
    assertThat(coloured).startsWith(ESCAPE + "[1;31mviolation");
    assertThat(coloured.replaceAll(ESCAPE + "\\[[\\d;]+m", "")).isEqualTo(plain);
    assertThat(output(true, "check", history, "--model=queue", "--format=junit"))
        .contains("<failure")
        .doesNotContain(ESCAPE);

    Path file = folder.resolve("report");
    output(true, "check", history, "--model=queue", "--output=" + file);
    assertThat(file).content(UTF_8).isEqualTo(plain);
  }

  @Test
  void aWarningStaysOneLineOfText() {
    terminal(new ByteArrayOutputStream(), true).tell("a\n\033[2J\ud800");
    assertThat(err.toString(UTF_8).lines()).containsExactly("lintrace: a\\n\\u001b[2J\\ud800");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-h", "run -h", "check -h", "info -h", "export -h", "completion -h"})
  void helpHasExamplesAndFits(String line) {
    String help = output(false, line.split(" "));
    assertThat(help).contains("Examples:").doesNotContain(ESCAPE);
    assertThat(help.lines()).allMatch(one -> one.length() <= 100);
    assertThat(output(true, line.split(" "))).contains(ESCAPE);
  }

  @Test
  void completionKnowsModelsAndFormats() {
    assertThat(output(false, "completion"))
        .contains("--baseline", "priority-queue", "self", "sarif", "perfetto", "ordered", "ZSH");
  }

  private String output(boolean inColour, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Lintrace.execute(terminal(out, inColour), args);
    return out.toString(UTF_8);
  }

  private Terminal terminal(ByteArrayOutputStream out, boolean inColour) {
    return new Terminal(out, new PrintStream(err, true, UTF_8), inColour);
  }
}
