package dev.lintrace.report;

import static dev.lintrace.report.ParsedReports.render;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.CheckResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StdCycleTest {
  /** T0 reaches T1's transaction only through an event that stands alone. */
  private static final String THROUGH_A_LONE_EVENT =
      "T0|begin|0 T2|begin|1 T0|w(z)|2 T2|r(z)|3 T2|end|4 T2|begin|5 T2|r(z)|6 T1|r(z)|7 T2|r(x)|8"
          + " T1|begin|9 T1|w(y)|10 T2|end|11 T1|r(z)|12 T1|end|13 T0|w(y)|14 T0|end|15";

  @TempDir Path folder;

  @Test
  void aCycleIsShownInTextAndJson() throws Exception {
    Path file = Files.writeString(folder.resolve("trace"), THROUGH_A_LONE_EVENT.replace(' ', '\n'));
    CheckResult result = new Checker(CheckOptions.DEFAULTS).check(List.of(file));
    assertThat(render(ReportFormat.TEXT, result))
        .startsWith("violation: not serializable: 1 of 4 calls interrupted")
        .contains(
            """
            A transaction is interrupted between location 2 and location 14

                [1] transaction on T0, begun at location 0
                [2] an access outside any call on T1
                [3] transaction on T1, begun at location 9

                [1] before [2]: [1] writes z at location 2, then
                                [2] reads z at location 7
                [2] before [3]: in the order of their thread
                [3] before [1]: [3] writes y at location 10, then
                                [1] writes y at location 14
            """);
    assertThat(render(ReportFormat.JSON, result).replaceAll("\\s", ""))
        .contains(
            "\"kind\":\"serializability\"", "\"class\":null", "\"model\":null", "\"occurrences\":1")
        .contains(
            "\"out\":{\"action\":\"write\",\"target\":\"z\",\"event\":3,"
                + "\"stack\":[{\"location\":\"2\"}]}")
        .contains("\"repairs\":[]");
  }
}
