package dev.lintrace.report;

import static dev.lintrace.report.ParsedReports.render;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.report.text.SummaryReport;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pins what the user reads. Run with {@code -Dgolden.rewrite} to accept a change. */
class ReportTest {
  private static final Path GOLDEN = Path.of("src/test/resources/golden");

  @Test
  void violation() throws IOException {
    assertGolden("violation.txt", render(ReportFormat.TEXT, SampleResults.violation()));
    assertGolden("violation.json", render(ReportFormat.JSON, SampleResults.violation()));
  }

  @Test
  void repairsTestsHintsAndAcceptedFindings() throws IOException {
    CheckResult result = SampleFindings.repairedAndAccepted();
    assertGolden("repaired.txt", render(ReportFormat.TEXT, result));
    assertGolden("repaired.xml", render(ReportFormat.JUNIT, result));
  }

  @Test
  void cycle() throws IOException {
    assertGolden("cycle.txt", render(ReportFormat.TEXT, SampleFindings.cycle()));
  }

  @Test
  void accessesThatNoOrderExplains() throws IOException {
    CheckResult result = SampleOrders.storeBuffering("left");
    assertGolden("order.txt", render(ReportFormat.TEXT, result));
    assertGolden("order.json", render(ReportFormat.JSON, result));
    assertGolden("order.xml", render(ReportFormat.JUNIT, result));
    assertGolden("order.sarif", render(ReportFormat.SARIF, result));
  }

  @Test
  void fileOfSeveralTraces(@TempDir Path folder) throws Exception {
    CheckResult result = SampleOrders.litmus(folder);
    assertGolden("litmus.txt", render(ReportFormat.TEXT, result));
    assertGolden("litmus.xml", render(ReportFormat.JUNIT, result));
  }

  @Test
  void everyFindingOfAnExploration() throws IOException {
    CheckResult result = SampleExplorations.everyKind();
    assertGolden("explored.txt", render(ReportFormat.TEXT, result));
    assertGolden("explored.json", render(ReportFormat.JSON, result));
    assertGolden("explored.xml", render(ReportFormat.JUNIT, result));
    assertGolden("explored.sarif", render(ReportFormat.SARIF, result));
    assertThat(ParsedReports.sarif(result).toString()).contains("deadlock");
  }

  @Test
  void explorationsWithoutAFinding() throws IOException {
    assertGolden("explored-ok.txt", render(ReportFormat.TEXT, SampleExplorations.holding()));
    assertGolden("explored-unknown.txt", render(ReportFormat.TEXT, SampleExplorations.cutShort()));
    assertThat(render(ReportFormat.JSON, SampleExplorations.holding()))
        .doesNotContain("faultRateBelow");
  }

  @Test
  void aLongInterleavingStaysShortAndPrintable() throws IOException {
    CheckResult result = SampleExplorations.withTextEverywhere("a\033[2J\n".repeat(20), 10_000);
    String report = render(ReportFormat.TEXT, result);
    assertThat(report).contains("9,985 more turns").doesNotContain("\033");
    assertThat(report.lines()).hasSizeLessThan(150).allMatch(line -> line.length() <= 100);
  }

  @Test
  void okAndUnknown() throws IOException {
    assertGolden("several.txt", render(ReportFormat.TEXT, SampleResults.okAndUnknown()));
    assertGolden("several.xml", render(ReportFormat.JUNIT, SampleResults.okAndUnknown()));
    assertGolden("several.json", render(ReportFormat.JSON, SampleResults.okAndUnknown()));
  }

  @Test
  void longCounterexampleIsDrawnAroundItsCulprit() throws IOException {
    assertGolden("long.txt", render(ReportFormat.TEXT, SampleResults.longCounterexample()));
  }

  @Test
  void summary() throws IOException {
    StringWriter out = new StringWriter();
    SummaryReport.write(List.of(SampleResults.summary()), out);
    assertGolden("summary.txt", out.toString());
  }

  @Test
  void recordedTextStaysTextAndWithinTheWidth() throws IOException {
    String[] pieces = {
      "a", " ", "\033[2J", "\n", "\r", "\0", "\177", "\u009b", "\u202e", "\ud800", "😀", "\"", "\\"
    };
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(150), 0, pieces.length).forEach(i -> text.append(pieces[i]));
      CheckResult result = SampleResults.withTextEverywhere(text.toString());

      String report = render(ReportFormat.TEXT, result);
      assertThat(report).doesNotContainPattern("[\\p{Cc}\\p{Cf}\\p{Cs}&&[^\\n]]");
      assertThat(report.lines()).allMatch(line -> line.length() <= 100);

      String json = render(ReportFormat.JSON, result);
      assertThat(json).doesNotContainPattern("[^ -\\x7f\\n]");
      assertThat(strings(json)).contains(text.toString());
    }
  }

  private static List<String> strings(String json) throws IOException {
    List<String> strings = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          strings.add(parser.getText());
        }
      }
    }
    return strings;
  }

  private static void assertGolden(String name, String actual) throws IOException {
    if (System.getProperty("golden.rewrite") != null) {
      Files.writeString(GOLDEN.resolve(name), actual);
    }
    assertThat(actual).isEqualToNormalizingNewlines(Files.readString(GOLDEN.resolve(name)));
  }
}
