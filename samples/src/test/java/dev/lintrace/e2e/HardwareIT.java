package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.harness.TestEffort;
import dev.lintrace.samples.S16StoreBuffering;
import dev.lintrace.samples.S17Peterson;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What this machine's processor does under {@code fields=values} is what the samples saw. */
@Isolated("its races need both cores")
class HardwareIT {
  @TempDir Path folder;

  @Test
  void storeBufferingIsTsoAndNotScInJustTheRoundsThatSawBothZeros() throws Exception {
    assumeStoreBuffers();

    ProcessResult.RoundCounts saw = record(S16StoreBuffering.class, "opaque");

    assertThat(saw.impossible()).as("rounds that saw both zeros").isPositive();
    JsonNode input = expect(check("sc"), "violation", saw);
    assertThat(input.at("/counts/violations").asLong()).isEqualTo(saw.impossible());
    long occurrences = 0;
    for (JsonNode finding : input.required("findings")) {
      assertThat(finding.required("kind").asText()).isEqualTo("sc");
      assertThat(finding.required("allowedBy").asText()).isEqualTo("tso");
      assertThat(finding.toString()).contains("S16StoreBuffering.java", "raiseXReadY");
      occurrences += finding.required("occurrences").asLong();
    }
    assertThat(occurrences).isEqualTo(saw.impossible());
    expect(check("tso"), "ok", saw);
  }

  /** Only a long store buffer holds two stores and the agent's own, so no failure is demanded. */
  @Test
  void petersonsLockIsTsoAndFailsOnlyWhereItIsNotSc() throws Exception {
    assumeStoreBuffers();

    ProcessResult.RoundCounts saw =
        record(S17Peterson.class, "opaque", TestEffort.THOROUGH ? "300000" : "30000");

    ProcessResult sc = check("sc");
    JsonNode input = expect(sc, sc.status() == 0 ? "ok" : "violation", saw);
    // A round can break the order and still count right.
    assertThat(input.at("/counts/violations").asLong()).isGreaterThanOrEqualTo(saw.impossible());
    expect(check("tso"), "ok", saw);
  }

  @ParameterizedTest
  @ValueSource(classes = {S16StoreBuffering.class, S17Peterson.class})
  void volatileAccessesAreSc(Class<?> sample) throws Exception {
    int rounds = TestEffort.THOROUGH ? 20_000 : 5_000;

    ProcessResult.RoundCounts saw = record(sample, "volatile", Integer.toString(rounds));

    assertThat(saw).isEqualTo(new ProcessResult.RoundCounts(rounds, 0));
    expect(check("sc"), "ok", saw);
  }

  private static void assumeStoreBuffers() {
    assumeTrue(
        Runtime.getRuntime().availableProcessors() > 1,
        "a single core reads from its own store buffer, so it shows no reordering");
    assumeTrue(
        Set.of("amd64", "x86_64").contains(System.getProperty("os.arch")), "only x86 promises TSO");
  }

  private ProcessResult.RoundCounts record(Class<?> sample, String... args) throws Exception {
    String options = "fields=values,trace=" + sample.getName() + "$*";
    // Only optimized code reorders. -Xbatch waits for it, where the racers would starve the JIT.
    return Shell.in(folder)
        .record(options, JavaProgram.of(sample).optimized().withFlags("-Xbatch").withArgs(args))
        .expectStatus(0)
        .roundCounts();
  }

  private ProcessResult check(String property) throws Exception {
    return Shell.in(folder)
        .lintrace("check", "lintrace-out", "--property", property, "--format=json");
  }

  private static JsonNode expect(ProcessResult check, String verdict, ProcessResult.RoundCounts saw)
      throws Exception {
    JsonNode input = check.expectVerdict(verdict);
    assertThat(input.at("/counts/objects").asLong()).isEqualTo(saw.rounds());
    assertThat(input.at("/counts/unknown").asLong()).isZero();
    return input;
  }
}
