package dev.lintrace.report;

import static dev.lintrace.report.ParsedReports.all;
import static dev.lintrace.report.ParsedReports.junit;
import static dev.lintrace.report.ParsedReports.sarif;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.CheckResult;
import java.io.IOException;
import java.nio.file.Path;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class CiFormatsTest {
  private static final String PLACE = "/results/0/locations/0/physicalLocation";

  @Test
  void aViolationFailsAndAnAcceptedOneIsSkipped() throws Exception {
    Element root = junit(SampleFindings.repairedAndAccepted());
    assertThat(all(root, "testcase")).hasSize(2);
    assertThat(all(root, "skipped")).hasSize(1);
    assertThat(root.getAttribute("failures")).isEqualTo("1");
    assertThat(all(root, "failure").get(0).getTextContent()).contains("Ring.java:31-33");
  }

  @Test
  void unknownIsNeverAPass() throws Exception {
    CheckResult result = SampleResults.okAndUnknown();
    assertThat(all(junit(result), "testsuite"))
        .map(suite -> all(suite, "error").size() + " of " + all(suite, "testcase").size())
        .containsExactly("0 of 1", "1 of 2", "1 of 1");
    JSONObject run = sarif(result);
    assertThat(run.getJSONArray("results")).hasSize(2);
    assertThat(run.query("/results/1/ruleId")).isEqualTo("unknown");
    assertThat(run.query("/invocations/0/exitCode")).isEqualTo(3);
  }

  @Test
  void theBestRepairIsTheRegion() throws IOException {
    JSONObject run = sarif(SampleFindings.repairedAndAccepted());
    assertThat(run.query(PLACE + "/artifactLocation/uri")).isEqualTo("com/acme/Ring.java");
    assertThat(run.query(PLACE + "/region/startLine")).isEqualTo(31);
    assertThat(run.query(PLACE + "/region/endLine")).isEqualTo(33);
    assertThat(run.query("/results/0/relatedLocations/0/physicalLocation/region/endLine"))
        .isEqualTo(36);
    assertThat(run.optQuery("/results/0/suppressions/0")).isNull();
    assertThat(run.query("/results/1/suppressions/0/kind")).isEqualTo("external");
  }

  @Test
  void withoutARepairTheLocationIsTheCallTheAccessOrTheInput() throws IOException {
    assertThat(sarif(SampleResults.violation()).query(PLACE + "/region/startLine")).isEqualTo(33);
    assertThat(sarif(SampleFindings.cycle()).query(PLACE + "/region/startLine")).isEqualTo(31);
    assertThat(sarif(SampleResults.longCounterexample()).query(PLACE + "/artifactLocation/uri"))
        .isEqualTo("stack.jsonl");
  }

  @Test
  void aMissingFenceIsTheRegionInTheSourceOrTheAxeFile(@TempDir Path folder) throws Exception {
    JSONObject java = sarif(SampleOrders.storeBuffering("left"));
    assertThat(java.query(PLACE + "/artifactLocation/uri")).isEqualTo("com/acme/Flags.java");
    assertThat(java.query(PLACE + "/region/startLine")).isEqualTo(12);
    assertThat(java.query(PLACE + "/region/endLine")).isEqualTo(13);
    CheckResult litmus = SampleOrders.litmus(folder);
    assertThat(sarif(litmus).query(PLACE + "/artifactLocation/uri")).isEqualTo("litmus.axe");
    assertThat(sarif(litmus).query(PLACE + "/region/startLine")).isEqualTo(2);
    assertThat(all(junit(litmus), "testsuite")).hasSize(3);
  }

  @Test
  void aFingerprintDoesNotDependOnTheLines() throws IOException {
    String print = "/results/%d/partialFingerprints/signature~1v1";
    JSONObject run = sarif(SampleResults.violation());
    assertThat(run.query(print.formatted(0)))
        .isEqualTo(sarif(SampleFindings.repairedAndAccepted()).query(print.formatted(0)))
        .isNotEqualTo(run.query(print.formatted(1)));
  }
}
