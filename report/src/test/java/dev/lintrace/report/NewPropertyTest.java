package dev.lintrace.report;

import static dev.lintrace.report.ParsedReports.all;
import static dev.lintrace.report.ParsedReports.junit;
import static dev.lintrace.report.ParsedReports.render;
import static dev.lintrace.report.ParsedReports.sarif;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.report.lockleak.LockLeakAnalysis;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** A new property is one package, here {@code lockleak}, and one line that lists its analysis. */
class NewPropertyTest {
  private static final String LEAK = "a|acq(l)|1\na|rel(l)|2\nb|acq(door)|3\n";
  private static final String TITLE = "door is never released";

  @TempDir Path folder;

  @Test
  void text() throws Exception {
    assertThat(render(ReportFormat.TEXT, check(LEAK, CheckOptions.DEFAULTS)))
        .startsWith("violation: 1 leaked")
        .contains(TITLE, "acquires door", "leaked", "will wait.", "in a finally block");
    assertThat(render(ReportFormat.TEXT, check("a|acq(l)|1\na|rel(l)|2\n", CheckOptions.DEFAULTS)))
        .startsWith("ok: no lock leaked");
  }

  @Test
  void json() throws Exception {
    JSONObject report =
        new JSONObject(render(ReportFormat.JSON, check(LEAK, CheckOptions.DEFAULTS)));
    assertThat(report.query("/verdict")).isEqualTo("violation");
    assertThat(report.query("/inputs/0/findings/0/kind")).isEqualTo("lock-leak");
    assertThat(report.query("/inputs/0/findings/0/lock")).isEqualTo("door");
    assertThat(report.query("/inputs/0/findings/0/signature")).isEqualTo("lock-leak - door");
  }

  @Test
  void html() throws Exception {
    assertThat(render(ReportFormat.HTML, check(LEAK, CheckOptions.DEFAULTS)))
        .contains(TITLE, "acquires door", "will wait.", "in a finally block");
  }

  @Test
  void junitXml() throws Exception {
    List<Element> failures = all(junit(check(LEAK, CheckOptions.DEFAULTS)), "failure");
    assertThat(failures).hasSize(1);
    assertThat(failures.get(0).getAttribute("type")).isEqualTo("lock-leak");
    assertThat(failures.get(0).getTextContent()).contains(TITLE, "acquires door");
  }

  @Test
  void sarifLog() throws Exception {
    JSONObject run = sarif(check(LEAK, CheckOptions.DEFAULTS));
    assertThat(run.query("/results/0/ruleId")).isEqualTo("lock-leak");
    assertThat(run.query("/results/0/message/text")).asString().contains(TITLE);
    assertThat(run.query("/tool/driver/rules")).asString().contains("never released a lock");
  }

  @Test
  void aBaselineAcceptsItsFindings() throws Exception {
    Path baseline = Files.writeString(folder.resolve("accepted.txt"), "lock-leak - door\n");
    assertThat(check(LEAK, CheckOptions.DEFAULTS.withBaseline(baseline)).verdict())
        .isEqualTo(Verdict.OK);
  }

  private CheckResult check(String events, CheckOptions options) throws Exception {
    List<Analysis<?, ?>> analyses = new ArrayList<>(Analyses.all(options));
    analyses.add(new LockLeakAnalysis());
    Path trace = Files.writeString(folder.resolve("trace.std"), events);
    return new Checker(options.withProperty(LockLeakAnalysis.PROPERTY), analyses)
        .check(List.of(trace));
  }
}
