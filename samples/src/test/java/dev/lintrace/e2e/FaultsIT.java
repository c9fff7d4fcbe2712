package dev.lintrace.e2e;

import static dev.lintrace.e2e.AbnormalExitTraces.ACCESSES;
import static dev.lintrace.e2e.AbnormalExitTraces.CALLS;
import static dev.lintrace.e2e.AbnormalExitTraces.assertOnlyTheRaceIsFound;
import static dev.lintrace.e2e.AbnormalExitTraces.check;
import static dev.lintrace.e2e.AbnormalExitTraces.files;
import static dev.lintrace.e2e.AbnormalExitTraces.mounting;
import static dev.lintrace.e2e.AbnormalExitTraces.program;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.e2e.harness.ChildProcess;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.programs.AbnormalExits;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceVisitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault really happens to a program under the agent, after one race among correct calls. */
@DisabledOnOs(OS.WINDOWS)
class FaultsIT {
  private static final int ROUNDS = 2_000;

  /** Several times what the small disk and the limits take. */
  private static final int TOO_MANY_ROUNDS = 200_000;

  private Shell shell;
  private Path out;

  @BeforeEach
  void enter(@TempDir Path folder) throws Exception {
    shell = Shell.in(folder);
    out = Files.createDirectory(folder.resolve("out"));
  }

  @Test
  void aKillInTheMidstOfWorkLosesNoCall() throws Exception {
    try (ChildProcess child =
        shell.start(shell.recordCommand(ACCESSES, program("workOn", ROUNDS)))) {
      child.awaitOutput(AbnormalExits.WORKED);
      child.handle().destroyForcibly();
      child.awaitExit().expectStatus(137);
    }

    assertThat(returns()).isGreaterThanOrEqualTo(AbnormalExits.calls(ROUNDS));
    assertCutShort(out, "killed", AbnormalExitTraces.PROPERTIES);
  }

  @Test
  void aHaltLosesNoCall() throws Exception {
    shell.record(CALLS, program("halt", ROUNDS)).expectStatus(0);

    assertThat(returns()).isEqualTo(AbnormalExits.calls(ROUNDS));
    ProcessResult checked = shell.lintrace("check", "out", "--format=json");
    JsonNode input = checked.expectVerdict("violation");
    assertThat(input.required("complete").asBoolean()).isFalse();
    assertThat(input.at("/counts/violations").asInt()).isOne();
    assertThat(checked.err()).hasLineCount(1).contains("cut short", "halted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dieOfFullHeap", "dieAndFreeTheHeap", "constructAndDie"})
  void dyingForWantOfMemoryLosesNoCall(String end) throws Exception {
    ProcessResult exit = shell.record(CALLS, program(end, ROUNDS)).expectStatus(1);

    assertThat(exit.err()).contains("OutOfMemoryError");
    assertThat(returns()).isEqualTo(AbnormalExits.calls(ROUNDS));
    assertCutShort(out, "out of memory", List.of(Linearizability.PROPERTY));
  }

  @Test
  void recordingGoesOnAfterAFullHeap() throws Exception {
    ProcessResult exit = shell.record(CALLS, program("surviveFullHeap", ROUNDS)).expectStatus(0);

    assertThat(complaints(exit)).isEmpty();
    assertThat(returns()).isEqualTo(AbnormalExits.calls(2 * ROUNDS));
    assertOnlyTheRaceIsFound(check(out, Linearizability.PROPERTY));
  }

  @Test
  void aCallThatFindsTheHeapFullIsRecordedOrEndsTheRecordingWithALine() throws Exception {
    ProcessResult exit = shell.record(ACCESSES, program("callOnFullHeap", ROUNDS)).expectStatus(0);

    // The JVM's own threads may free a little at any time.
    boolean wentOn = returns() == AbnormalExits.calls(2 * ROUNDS) + 1;
    if (!wentOn) {
      assertRanOn(exit, "OutOfMemoryError");
      assertThat(returns()).isEqualTo(AbnormalExits.calls(ROUNDS));
    }
    for (Property property : AbnormalExitTraces.PROPERTIES) {
      InputResult result = check(out, property);
      assertOnlyTheRaceIsFound(result);
      assertThat(result.complete()).isEqualTo(wentOn);
    }
  }

  @Test
  void whatFitsTheLimitIsChecked() throws Exception {
    ProcessResult exit = shell.record(ACCESSES + ",limit=2m", program("exit", TOO_MANY_ROUNDS));

    assertRanOn(exit, "limit of 2097152");
    assertThat(files(out).stream().mapToLong(file -> file.toFile().length()).sum())
        .isLessThanOrEqualTo(2 << 20);
    assertCutShort(out, "limit", AbnormalExitTraces.PROPERTIES);
  }

  @Test
  void whatFitsTheDiskIsChecked() throws Exception {
    // The number of processors decides how much of the disk the rings take.
    List<String> command =
        shell.recordCommand(
            ACCESSES, program("exit", TOO_MANY_ROUNDS).withFlags("-XX:ActiveProcessorCount=2"));

    ProcessResult exit =
        shell.execute(mounting(shell, "-t tmpfs -o size=7m tmpfs out", command, "cp -r out kept"));

    assertRanOn(exit, "the disk is full");
    assertCutShort(
        shell.folder().resolve("kept"), "the disk is full", AbnormalExitTraces.PROPERTIES);
  }

  @Test
  void anUnwritableFolderCostsOneLine() throws Exception {
    List<String> command = shell.recordCommand(ACCESSES, program("exit", ROUNDS));

    ProcessResult exit =
        shell.execute(mounting(shell, "-t tmpfs -o ro tmpfs out", command, "true"));

    assertRanOn(exit, "Read-only file system");
  }

  private static void assertRanOn(ProcessResult exit, String cause) {
    exit.expectStatus(0);
    assertThat(exit.out().lines()).containsExactly(AbnormalExits.WORKED, AbnormalExits.FINISHED);
    assertThat(complaints(exit))
        .singleElement()
        .asString()
        .startsWith("lintrace: ")
        .contains(cause);
  }

  /** Under any agent, the JVM writes a line of its own when a class loads on a full heap. */
  private static List<String> complaints(ProcessResult exit) {
    return exit.err().lines().filter(line -> !line.startsWith("*** java.lang.instrument")).toList();
  }

  private static void assertCutShort(Path trace, String cause, List<Property> properties)
      throws Exception {
    for (Property property : properties) {
      InputResult result = check(trace, property);
      assertOnlyTheRaceIsFound(result);
      assertThat(result.complete()).isFalse();
      assertThat(result.unknownReasons()).isEmpty();
      assertThat(result.warnings()).singleElement().asString().contains("cut short", cause);
    }
  }

  private int returns() throws Exception {
    class Counter implements TraceVisitor {
      int returns;

      @Override
      public void returned(int thread, long object, long ticket, Object result) {
        returns++;
      }
    }
    Counter counter = new Counter();
    TraceReader.read(TraceReader.find(out).get(0), counter);
    return counter.returns;
  }
}
