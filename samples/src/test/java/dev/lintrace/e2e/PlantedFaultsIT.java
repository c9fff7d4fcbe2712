package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.samples.PaxosPoints;
import dev.lintrace.samples.S09Snapshot;
import dev.lintrace.samples.S10Paxos;
import dev.lintrace.samples.WaitFreeSnapshot;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The snapshot and Paxos samples, whose seeded schedules give the same calls in every run. */
class PlantedFaultsIT {
  private static final int ROUNDS = 200;

  @TempDir Path folder;

  @Test
  void theWaitFreeSnapshotIsOk() throws Exception {
    ProcessResult exit = run(S09Snapshot.class, "correct", WaitFreeSnapshot.class, "snapshot");

    assertThat(exit.roundCounts().impossible()).isZero();
    assertThat(counts(exit, "ok").required("operations").asInt()).isEqualTo(7 * ROUNDS);
  }

  @Test
  void everyTornScanIsReported() throws Exception {
    ProcessResult exit = run(S09Snapshot.class, "faulty", WaitFreeSnapshot.class, "snapshot");

    assertThat(counts(exit, "violation").required("violations").asLong())
        .isEqualTo(exit.roundCounts().impossible());
  }

  @Test
  void paxosIsOk() throws Exception {
    ProcessResult exit = run(S10Paxos.class, "correct", PaxosPoints.class, "quorum-tree");

    assertThat(exit.roundCounts().impossible()).isZero();
    assertThat(counts(exit, "ok").required("operations").asInt()).isGreaterThan(4 * ROUNDS);
  }

  @Test
  void brokenPromisesAreReportedEvenWhereTheValuesAgree() throws Exception {
    ProcessResult exit = run(S10Paxos.class, "faulty", PaxosPoints.class, "quorum-tree");

    assertThat(exit.roundCounts().impossible()).isPositive();
    assertThat(counts(exit, "violation").required("violations").asLong())
        .isGreaterThan(exit.roundCounts().impossible());
  }

  private ProcessResult run(Class<?> sample, String variant, Class<?> traced, String model)
      throws Exception {
    JavaProgram program = JavaProgram.of(sample).withArgs(variant, String.valueOf(ROUNDS));
    String name = traced.getName();
    return Shell.in(folder).run(name, program, "--model", name + "=" + model, "--format=json");
  }

  private static JsonNode counts(ProcessResult exit, String verdict) throws Exception {
    JsonNode counts = exit.expectVerdict(verdict).required("counts");
    assertThat(counts.required("objects").asInt()).isEqualTo(ROUNDS);
    assertThat(counts.required("unknown").asInt()).isZero();
    return counts;
  }
}
