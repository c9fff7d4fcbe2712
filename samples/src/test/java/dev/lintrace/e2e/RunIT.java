package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.ChildProcess;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.programs.OneOffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code lintrace run} treats the program, its output and its trace. */
class RunIT {
  private static final String QUEUE = "java.util.concurrent.ConcurrentLinkedQueue";
  private static final JavaProgram ONE_OFFER = JavaProgram.of(OneOffer.class).withArgs("0");

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void openShell() {
    shell = Shell.in(folder);
  }

  @Test
  void eachRunChecksItsOwnTraceAndKeepsIt() throws Exception {
    ProcessResult failed = shell.run(QUEUE, ONE_OFFER.withArgs("7")).expectStatus(0);
    assertThat(failed.out()).startsWith("offered");
    assertThat(failed.err()).contains("the program failed", "status 7");

    ProcessResult passed = shell.run(QUEUE, ONE_OFFER, "--format=json");
    assertThat(operations(passed.expectVerdict("ok"))).isEqualTo(1);
    assertThat(passed.err()).contains("offered").doesNotContain("failed");
    Path page = folder.resolve(passed.err().split("the page is in ")[1].strip());
    assertThat(page).hasFileName("report.html").content().containsIgnoringCase("<!doctype html>");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(page)))
        .isEqualTo("rw-------");

    ProcessResult both = shell.lintrace("check", "lintrace-out", "--format=json");
    assertThat(operations(both.expectVerdict("ok"))).isEqualTo(2);
    assertThat(shell.lintrace("info", "lintrace-out").expectStatus(0).out()).contains(QUEUE);
  }

  @Test
  void aPageThatCannotBeWrittenIsOneWarning() throws Exception {
    String inTheWay = "\"$@\" && cd lintrace-out/run-* && mkdir report.html";
    List<String> command = new ArrayList<>(List.of("sh", "-c", inTheWay, "script"));
    command.addAll(ONE_OFFER.command(shell.jdk()));

    ProcessResult exit = shell.execute(shell.runCommand(QUEUE, command)).expectStatus(0);

    assertThat(exit.out()).contains("1 object linearizable");
    assertThat(exit.err().lines().filter(line -> line.contains("the page")))
        .singleElement()
        .asString()
        .contains("report.html: cannot write the page");
  }

  @Test
  void theJarWorksAloneAndReachesAJvmThatAScriptStarts() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary files"));
    Files.copy(BuildOutputs.CLI_JAR, folder.resolve("copy.jar"));
    List<String> command =
        new ArrayList<>(List.of(shell.jdk().java(), "-Djava.io.tmpdir=" + temporary));
    command.addAll(List.of("-jar", "copy.jar", "run", "--trace", QUEUE, "--out", "Ann's \"out\""));
    command.addAll(List.of("--format=json", "--output=reports/queue.json", "--"));
    command.addAll(List.of("sh", "-c", "cd reports && \"$@\"", "script"));
    command.addAll(ONE_OFFER.command(shell.jdk()));

    ProcessResult exit = shell.execute(command).expectStatus(0);

    assertThat(exit.out()).isEqualToIgnoringNewLines("offered");
    assertThat(folder.resolve("reports/queue.json")).content().containsPattern("verdict\": ?\"ok");
    assertThat(folder.resolve("Ann's \"out\"")).isNotEmptyDirectory();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aPatternThatMatchesNothingIsUnknownAndNamesTheNearestClass() throws Exception {
    ProcessResult exit = shell.run("java.util.concurrent.ConcurentLinkedQueue", ONE_OFFER);

    assertThat(exit.expectStatus(3).out()).contains("unknown", QUEUE);
  }

  @Test
  void excludingAllThatIsTracedIsUnknown() throws Exception {
    shell.run(QUEUE, ONE_OFFER, "--exclude=java.util.*", "--format=json").expectVerdict("unknown");
  }

  @Test
  void aProgramThatCannotStartIsRefused() throws Exception {
    shell
        .execute(shell.runCommand(QUEUE, List.of("./no-such-program")))
        .expectRefusal("./no-such-program: cannot start");

    ProcessResult badFlag = shell.run(QUEUE, ONE_OFFER.withFlags("-Xno-such-flag")).expectStatus(2);
    assertThat(badFlag.err()).contains("exited with status 1 and left no trace");
    assertThat(folder.resolve("lintrace-out")).isEmptyDirectory();
  }

  @Test
  void stoppingLintraceStopsTheProgram() throws Exception {
    List<String> waiting = ONE_OFFER.withArgs("wait").command(shell.jdk());
    try (ChildProcess lintrace = shell.start(shell.runCommand(QUEUE, waiting))) {
      lintrace.awaitOutput("offered");
      ProcessHandle program = lintrace.handle().children().findFirst().orElseThrow();
      try {
        lintrace.handle().destroy();

        assertThat(lintrace.awaitExit().status()).isNotIn(0, 1);
        assertThat(program.isAlive()).isFalse();
      } finally {
        program.destroyForcibly();
      }
    }
    ProcessResult kept = shell.lintrace("check", "lintrace-out", "--format=json");
    assertThat(operations(kept.expectVerdict("ok"))).isEqualTo(1);
  }

  private static long operations(JsonNode input) {
    return input.required("counts").required("operations").asLong();
  }
}
