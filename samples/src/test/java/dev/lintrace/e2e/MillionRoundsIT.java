package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.harness.TestEffort;
import dev.lintrace.samples.S03JdkDequePeekLast;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A million rounds in 512 MB; outside a thorough build, a quarter of each. */
@Isolated("its races need both cores")
class MillionRoundsIT {
  private static final int QUARTERS = TestEffort.THOROUGH ? 4 : 1;
  private static final int ROUNDS = QUARTERS * 250_000;
  private static final String HEAP = "-Xmx" + QUARTERS * 128 + "m";

  @Test
  void freshObjectsAreRecordedAndCheckedInASmallHeap(@TempDir Path folder) throws Exception {
    Shell shell = Shell.in(folder);
    JavaProgram sample =
        JavaProgram.of(S03JdkDequePeekLast.class)
            .optimized()
            .withFlags(HEAP)
            .withArgs(Integer.toString(ROUNDS));

    ProcessResult recorded =
        shell.record("trace=java.util.concurrent.ConcurrentLinkedDeque", sample);
    long impossible = recorded.expectStatus(0).roundCounts().impossible();
    List<String> check =
        shell.lintraceCommand(
            List.of(HEAP), "check", "lintrace-out", "--format=json", "--internal-page=page.html");
    JsonNode counts =
        shell.execute(check).expectVerdict(impossible == 0 ? "ok" : "violation").required("counts");

    assertThat(counts.required("objects").asLong()).isEqualTo(ROUNDS);
    assertThat(counts.required("operations").asLong()).isEqualTo(4L * ROUNDS);
    assertThat(counts.required("violations").asLong()).isEqualTo(impossible);
    assertThat(counts.required("unknown").asLong()).isZero();
    assertThat(Files.size(folder.resolve("page.html"))).isBetween(1L, 2_000_000L);
  }
}
