package dev.lintrace.report;

import static dev.lintrace.report.ParsedReports.all;
import static dev.lintrace.report.ParsedReports.render;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.trace.export.ExportFormat;
import dev.lintrace.report.text.SummaryReport;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** Whatever a traced program put in a string or a name reads back as text, from every format. */
class RecordedTextTest {
  private static final String ACTIVE = "[\\p{Cc}\\p{Cf}\\p{Cs}&&[^\\n]]";
  private static final List<String> PIECES =
      List.of(
          "a",
          " ",
          "\033[2J",
          "\n",
          "\r",
          "\0",
          "\u009b",
          "\u202e",
          "\ud800",
          "\udc00",
          "\uffff",
          "😀",
          "\"",
          "'",
          "\\",
          "<b>",
          "</failure>",
          "]]>",
          "&amp;",
          "{0}",
          "[a](b)",
          "%s",
          "../");

  @TempDir Path folder;

  private static List<String> texts() {
    SplittableRandom random = new SplittableRandom(6);
    Stream<String> mixed =
        Stream.generate(
            () ->
                random
                    .ints(random.nextInt(1, 40), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining()));
    return Stream.concat(PIECES.stream(), mixed.limit(10)).toList();
  }

  @Test
  void inTextAndInfo() throws Exception {
    for (String text : texts()) {
      StringWriter out = new StringWriter();
      ReportFormat.TEXT.write(SampleFindings.withTextEverywhere(text), out);
      ReportFormat.TEXT.write(SampleOrders.storeBuffering(text), out);
      TraceInfo.ClassCalls calls =
          new TraceInfo.ClassCalls(text, 1, new TreeMap<>(Map.of(text, 1L)));
      List<TraceInfo.Fact> facts = List.of(new TraceInfo.Fact("JVM", text));
      SummaryReport.write(
          List.of(new TraceInfo(text, true, facts, 1, 0, List.of(calls), List.of(text))), out);
      assertThat(out.toString()).doesNotContainPattern(ACTIVE);
      assertThat(out.toString().lines()).allMatch(line -> line.length() <= 100);
      assertThat(out.toString().replaceAll("\\s", ""))
          .contains("!" + PrintableText.of(text).replace(" ", ""));
    }
  }

  @Test
  void inJsonJunitAndSarif() throws Exception {
    for (String text : texts()) {
      CheckResult result = SampleFindings.withTextEverywhere(text);
      for (ReportFormat format :
          List.of(ReportFormat.JSON, ReportFormat.JUNIT, ReportFormat.SARIF)) {
        assertThat(render(format, result)).doesNotContainPattern(ACTIVE);
        assertThat(render(format, SampleOrders.storeBuffering(text))).doesNotContainPattern(ACTIVE);
      }
      JSONObject json = new JSONObject(render(ReportFormat.JSON, result));
      assertThat(json.query("/inputs/0/findings/0/operations/0/threadName")).isEqualTo(text);

      String shown = PrintableText.of(text);
      Element junit = ParsedReports.junit(result);
      assertThat(all(junit, "*")).hasSize(9);
      assertThat(all(junit, "testcase").get(0).getAttribute("classname")).isEqualTo(shown);
      assertThat(all(junit, "system-err").get(0).getTextContent()).isEqualTo(shown);

      String message = (String) ParsedReports.sarif(result).query("/results/0/message/text");
      assertThat(message).doesNotContain("](");
      assertThat(message.replace("{{0}}", "")).doesNotContain("{");
      assertThat(message.replace("{{0}}", "{0}").replace("] (", "](")).startsWith(shown);
    }
  }

  @Test
  void inPerfetto() throws Exception {
    for (String text : texts()) {
      String quoted =
          text.chars().mapToObj("\\u%04x"::formatted).collect(Collectors.joining("", "\"", "\""));
      String line =
          "{\"thread\": 1, \"op\": @, \"args\": [@], \"call\": 1, \"return\": 2, \"threadName\": @}";
      String exported = export(line.replace("@", quoted), ExportFormat.PERFETTO);
      JSONObject trace = new JSONObject(exported);
      assertThat(trace.query("/traceEvents/3/args/name")).isEqualTo(PrintableText.of(text) + " #1");
      assertThat(trace.query("/traceEvents/4/name")).isEqualTo(PrintableText.of(text));
      assertThat(new JSONObject(export(line.replace("@", quoted), ExportFormat.JSONL)).get("op"))
          .isEqualTo(text);
    }
  }

  @Test
  void inDot() throws Exception {
    Pattern label = Pattern.compile("label=\"((?:[^\"\\\\]++|\\\\.)*+)\"");
    for (String text : texts()) {
      // What an STD file cannot hold in a name.
      String name = "x" + text.replaceAll("[\\s()\\x00\\p{Cs}]", "") + "x";
      String dot = export("t|w(" + name + ")|1\n", ExportFormat.DOT);
      assertThat(label.matcher(dot).replaceAll("")).doesNotContain("\"", "<", "&", "\\");
      assertThat(label.matcher(dot).results())
          .map(found -> found.group(1).replaceAll("\\\\(.)", "$1").replace("&amp;", "&"))
          .anyMatch(
              shown -> shown.contains(PrintableText.of(name.replaceFirst("(?s)(.{40}).*", "$1"))));
    }
  }

  private String export(String content, ExportFormat format) throws Exception {
    StringWriter out = new StringWriter();
    Checker.export(Files.writeString(folder.resolve("input"), content), null, format, out);
    assertThat(out.toString()).doesNotContainPattern(ACTIVE);
    return out.toString();
  }
}
