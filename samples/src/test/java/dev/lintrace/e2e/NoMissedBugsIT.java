package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.samples.S14EclipseMerge;
import dev.lintrace.samples.S15JdkMapIsEmpty;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Bugs that resemble behaviour which the models allow are still found. */
@Isolated("its races need both cores")
class NoMissedBugsIT {
  private static final String WRAPPER = "*.SynchronizedMutableMap";
  private static final String JDK_MAP = "java.util.concurrent.ConcurrentHashMap";
  private static final String JSON = "--format=json";

  @TempDir Path folder;

  @Test
  void everyLostMergeIsAViolationThatNoIgnoreIsOfferedFor() throws Exception {
    assumeTwoCores();
    ProcessResult exit = Shell.in(folder).run(WRAPPER, merges("11.1.0").optimized(), JSON);

    JsonNode input = exit.expectVerdict("violation");
    assertThat(input.at("/counts/violations").asLong()).isEqualTo(exit.roundCounts().impossible());
    assertThat(input.findValuesAsText("op")).contains("merge");
    assertThat(input.findValues("liftedByIgnoring")).isEmpty();
  }

  @Test
  void theFixedMergeIsOk() throws Exception {
    ProcessResult exit = Shell.in(folder).run(WRAPPER, merges("13.0.0").withArgs("5000"), JSON);

    assertThat(exit.expectVerdict("ok").at("/counts/operations").asInt()).isEqualTo(20_000);
  }

  @Test
  void anEstimateIsAViolationOnlyUnderStrictAndItsHintLiftsIt() throws Exception {
    assumeTwoCores();
    Shell shell = Shell.in(folder);
    ProcessResult exit =
        shell.run(JDK_MAP, JavaProgram.of(S15JdkMapIsEmpty.class).optimized(), JSON);
    exit.expectVerdict("ok");

    JsonNode strict =
        shell.lintrace("check", "lintrace-out", JSON, "--strict").expectVerdict("violation");
    assertThat(strict.at("/counts/violations").asLong()).isEqualTo(exit.roundCounts().impossible());
    String hint = strict.at("/findings/0/liftedByIgnoring").asText();
    assertThat(hint).isEqualTo(JDK_MAP + "#isEmpty");
    shell.lintrace("check", "lintrace-out", JSON, "--strict", "--ignore", hint).expectVerdict("ok");
  }

  private static JavaProgram merges(String version) {
    return JavaProgram.of(
        S14EclipseMerge.class,
        "eclipse-collections-" + version,
        "eclipse-collections-api-" + version);
  }

  private static void assumeTwoCores() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "one core overlaps too few calls");
  }
}
