package dev.lintrace.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  private static final String LOST = "linearizability - offer/1:true poll/0:null";
  private static final String INVENTED =
      """
      {"object": "b", "thread": 1, "op": "poll", "result": 9, "call": 1, "return": 2}
      """;

  @TempDir Path folder;

  @Test
  void anEntryHoldsForOtherThreadsValuesAndTimes() throws Exception {
    CheckResult result = check(lost(7), "# Known.\n\n  " + LOST + "  # Since 2.1.\r\n");

    assertThat(result.verdict()).isEqualTo(Verdict.OK);
    assertThat(result.warnings()).isEmpty();
    assertThat(report(result, ReportFormat.TEXT))
        .contains("[accepted]", "accepts 1 of 1 finding", "poll()")
        .doesNotContain("To accept", "rules out");
    assertThat(report(result, ReportFormat.JSON)).contains("\"accepted\": true");
  }

  @Test
  void anotherFindingStillFailsAndComesFirst() throws Exception {
    CheckResult result = check(lost(1) + INVENTED, LOST);

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATION);
    assertThat(report(result, ReportFormat.TEXT))
        .contains("2. [accepted]", "linearizability - poll/0:other")
        .doesNotContain(LOST);
  }

  @Test
  void anEarlierReportIsABaseline() throws Exception {
    String earlier = report(check(lost(1), ""), ReportFormat.JSON);

    assertThat(check(lost(2), earlier).verdict()).isEqualTo(Verdict.OK);
    assertThat(check(INVENTED, earlier).verdict()).isEqualTo(Verdict.VIOLATION);
  }

  @Test
  void theLinesOfTheReportAcceptACycleHoweverLongOrOdd() throws Exception {
    String cycle =
        "T1|begin|1\nT1|r(x)|%s\nT2|w(x)|3\nT1|w(x)|4\nT1|end|5\n".formatted("a#*%".repeat(40));
    String text = report(check(cycle, ""), ReportFormat.TEXT);
    String lines = text.substring(text.indexOf("names:") + "names:".length());

    assertThat(lines).contains("\\\n");
    assertThat(check(cycle, lines).verdict()).isEqualTo(Verdict.OK);
    assertThat(check(cycle.replace("|4", "|6"), lines).verdict()).isEqualTo(Verdict.VIOLATION);
  }

  @Test
  void anEntryThatMatchesNothingGetsAWarning() throws Exception {
    CheckResult result = check(lost(1), "linearizability - *poll/0:null\nlinearizability Ring *\n");

    assertThat(result.verdict()).isEqualTo(Verdict.OK);
    assertThat(result.warnings()).singleElement().asString().contains("line 2 of", "no finding");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          linearisability Ring *           | line 2: an entry starts with
          linearizability Ring             | line 2: expected a class and a shape
          linearizability Ring \\          | line 2: the file ends
          {"inputs": [                     | line 2: broken JSON
          {"inputs": [{"findings": [{}]}]} | line 2: the finding that ends here
          {"thread": 1}                    | line 1: JSON, but not a report
          """)
  void aBrokenFileIsRefusedWithItsLine(String content, String message) {
    assertThatThrownBy(() -> check(lost(1), "\n" + content))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("baseline") + ": " + message);
  }

  private static String lost(int n) {
    return """
        {"thread": %d, "op": "offer", "args": [%<d], "result": true, "call": %<d1, "return": %<d3}
        {"thread": %<d0, "op": "poll", "result": null, "call": %<d5, "return": %<d6}
        {"thread": %<d1, "op": "offer", "args": [0], "call": %<d6}
        """
        .formatted(n);
  }

  private CheckResult check(String history, String baseline) throws IOException, BadInputException {
    Path file = Files.writeString(folder.resolve("baseline"), baseline);
    return new Checker(CheckOptions.DEFAULTS.withModels(List.of("queue")).withBaseline(file))
        .check(List.of(Files.writeString(folder.resolve("history"), history)));
  }

  private static String report(CheckResult result, ReportFormat format) throws IOException {
    StringWriter out = new StringWriter();
    format.write(result, out);
    return out.toString();
  }
}
