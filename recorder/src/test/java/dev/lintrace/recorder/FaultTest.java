package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.write.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault really happens, in a child JVM. */
@Timeout(180)
@DisabledOnOs(OS.WINDOWS)
class FaultTest {
  private static final String NO_LIMIT = Long.toString(Recording.NO_LIMIT);

  @TempDir Path folder;

  private TraceTranscript trace() throws TraceException {
    return TraceTranscript.ofOnlyTraceIn(folder.resolve("out"));
  }

  private static void assertRanOn(RecordingJvm.Result result, String cause) {
    assertThat(result.err()).hasLineCount(1).startsWith("lintrace: ").contains(cause);
    assertThat(result.out()).endsWith(RecordingPrograms.FINISHED);
    assertThat(result.exit()).isZero();
  }

  private static void assertCutCleanly(TraceTranscript trace, String cause) {
    assertThat(trace.summary.damage()).isNull();
    assertThat(trace.summary.cutShort()).contains(cause);
    assertThat(trace.summary.nothingLost()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 1500})
  void aKillLosesNoCommittedEvent(int reports) throws Exception {
    Process child = new RecordingJvm(folder).start("untilKilled");
    Map<Integer, Integer> committed = new HashMap<>();
    try {
      child
          .inputReader()
          .lines()
          .filter(line -> !line.equals(RecordingPrograms.FINISHED))
          .limit(reports)
          .map(line -> line.split(" "))
          .forEach(report -> committed.put(Integer.valueOf(report[0]), Integer.valueOf(report[1])));
    } finally {
      child.destroyForcibly().waitFor();
    }
    TraceTranscript trace = trace();

    assertCutCleanly(trace, "killed");
    Map<Integer, Integer> found = trace.scriptedPrefixes();
    assertThat(committed)
        .isNotEmpty()
        .allSatisfy((seed, count) -> assertThat(found.get(seed)).isGreaterThanOrEqualTo(count));
  }

  @Test
  void aHaltKeepsWholeEventsInPrivateFiles() throws Exception {
    new RecordingJvm(folder).run("halt");
    TraceTranscript trace = trace();

    assertCutCleanly(trace, "halted");
    assertThat(trace.scriptedPrefixes()).isEqualTo(Map.of(1, 1010, 2, 1010));
    try (Stream<Path> paths = Files.walk(TraceReader.find(folder).get(0))) {
      assertThat(paths)
          .hasSize(6)
          .allSatisfy(
              path ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                      .endsWith("------"));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {100_000, 4_000_000})
  void theLimitHoldsAtAllTimes(long limit) throws Exception {
    RecordingJvm.Result result = new RecordingJvm(folder).run("untilStopped", Long.toString(limit));

    assertRanOn(result, "limit of " + limit);
    assertThat(Long.parseLong(result.out().lines().findFirst().orElseThrow())).isBetween(1L, limit);
    assertThat(TraceFolderFiles.size(folder.resolve("out"))).isLessThanOrEqualTo(limit);
    TraceTranscript trace = trace();
    assertCutCleanly(trace, "limit");
    assertThat(trace.scriptedPrefixes().get(1)).isGreaterThan((int) limit / 1000);
  }

  @Test
  void aLimitTooSmallForAnyEventLeavesAnEmptyTrace() throws Exception {
    assertRanOn(new RecordingJvm(folder).run("untilStopped", "1000"), "limit of 1000");
    assertCutCleanly(trace(), "limit");
  }

  @Test
  void aDiskTooSmallForTheRingsLeavesAnEmptyTrace() throws Exception {
    assertRanOn(onOwnDisk("size=64k").run("untilStopped", NO_LIMIT), "No space left");
    assertCutCleanly(TraceTranscript.ofOnlyTraceIn(folder.resolve("kept")), "No space left");
  }

  @Test
  void aFileInTheWayGivesOneLine() throws Exception {
    Files.writeString(folder.resolve("out"), "mine");
    assertRanOn(new RecordingJvm(folder).run("untilStopped", NO_LIMIT), "a file is in the way");
    assertThat(folder.resolve("out")).hasContent("mine");
  }

  @Test
  void deniedUnsafeGivesOneLineWithTheFlag() throws Exception {
    RecordingJvm jvm =
        new RecordingJvm(folder).onJdkFrom(24).with("--sun-misc-unsafe-memory-access=deny");
    assertRanOn(jvm.run("untilStopped", NO_LIMIT), "--sun-misc-unsafe-memory-access=allow");
  }

  @Test
  void aChronicleThatCannotStartGivesOneLine() throws Exception {
    assertRanOn(
        new RecordingJvm(folder).withoutModuleFlags().run("untilStopped", NO_LIMIT),
        "open java.lang");
  }

  /**
   * Mounts a tmpfs on {@code out} for the child alone, and copies what it holds to {@code kept}.
   */
  private RecordingJvm onOwnDisk(String options) throws Exception {
    Files.createDirectory(folder.resolve("out"));
    String mount = "mount -t tmpfs -o " + options + " tmpfs out";
    Process probe =
        new ProcessBuilder("sh", "-c", "unshare -rm " + mount).directory(folder.toFile()).start();
    assumeTrue(probe.waitFor() == 0, "needs Linux user namespaces");
    String script = mount + " && LC_ALL=C \"$@\" && cp -r out kept";
    return new RecordingJvm(folder).inside("unshare", "-rm", "sh", "-c", script, "sh");
  }
}
