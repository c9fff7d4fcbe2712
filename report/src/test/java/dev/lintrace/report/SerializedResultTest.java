package dev.lintrace.report;

import static dev.lintrace.report.ParsedReports.render;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.CheckResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerializedResultTest {
  @Test
  void aResultGivesTheSameReportsInAnotherJvm(@TempDir Path folder) throws Exception {
    for (CheckResult result :
        List.of(
            SampleFindings.repairedAndAccepted(),
            SampleFindings.cycle(),
            SampleOrders.storeBuffering("left"),
            SampleOrders.litmus(folder),
            SampleExplorations.everyKind())) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(result);
      }
      CheckResult copy =
          (CheckResult)
              new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

      for (ReportFormat format : ReportFormat.values()) {
        assertThat(render(format, copy)).isEqualTo(render(format, result));
      }
    }
  }
}
