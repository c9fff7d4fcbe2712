package dev.lintrace.e2e;

import static dev.lintrace.e2e.AbnormalExitTraces.assertOnlyTheRaceIsFound;
import static dev.lintrace.e2e.AbnormalExitTraces.check;
import static dev.lintrace.e2e.AbnormalExitTraces.files;
import static dev.lintrace.e2e.AbnormalExitTraces.mounting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.programs.Queues;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.read.TraceReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What may happen to a trace between its recording and its check. Each trace holds one race. */
@DisabledOnOs(OS.WINDOWS)
class TraceFilesIT {
  private static final int MUTANTS = 60;

  @TempDir static Path recordings;
  @TempDir Path folder;

  /**
   * The limit makes the rings small. The events fit the limit but not the rings, so the queue is
   * open and has chunks before the program can end.
   */
  @BeforeAll
  static void recordOneThatEndsAndOneThatHalts() throws Exception {
    for (String end : List.of("exit", "halt")) {
      Shell.in(Files.createDirectory(recordings.resolve(end)))
          .record(AbnormalExitTraces.ACCESSES + ",limit=1m", AbnormalExitTraces.program(end, 1100))
          .expectStatus(0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "halt"})
  void aMutatedTraceShowsTheRaceOrItsDamageButIsNeverOk(String end) throws Exception {
    Random random = new Random(1);
    Path trace = trace(end);
    int found = 0;
    int undecided = 0;
    for (int round = 0; round < MUTANTS; round++) {
      Path mutant = folder.resolve("mutant-" + round);
      copyWithOneFileSpoilt(trace, mutant, random);
      for (Property property : AbnormalExitTraces.PROPERTIES) {
        try {
          InputResult result = check(mutant, property);
          if (result.verdict() == Verdict.VIOLATION) {
            assertOnlyTheRaceIsFound(result);
            found++;
          } else {
            assertThat(result.unknownReasons())
                .as("%s", result)
                .anyMatch(d -> d.reason().contains("damaged"));
            assertThat(result.complete()).isFalse();
            undecided++;
          }
        } catch (BadInputException refusal) {
          assertThat(refusal.getMessage()).hasLineCount(1).startsWith(mutant.toString());
          undecided++;
        }
      }
    }
    assertThat(found).isPositive();
    assertThat(undecided).isPositive();
  }

  @Test
  void onlyTheOwnerCanReadATrace() throws Exception {
    for (String end : List.of("exit", "halt")) {
      try (Stream<Path> paths = Files.walk(trace(end))) {
        for (Path path : paths.toList()) {
          assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
              .as("%s", path)
              .endsWith("------");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "halt"})
  void aZipReadsAsItsFolderDoes(String end) throws Exception {
    Path zip = folder.resolve("trace.zip");
    try (ZipOutputStream entries = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (Path file : files(trace(end))) {
        entries.putNextEntry(new ZipEntry(recordings.relativize(file).toString()));
        Files.copy(file, entries);
      }
    }

    for (Property property : AbnormalExitTraces.PROPERTIES) {
      InputResult result = check(zip, property);
      assertOnlyTheRaceIsFound(result);
      assertThat(result.counts()).isEqualTo(check(trace(end), property).counts());
    }
    assertThat(files(folder)).containsExactly(zip);
  }

  @Test
  void aZipOfEndlessPaddingIsRefusedAtItsStart() throws Exception {
    Path zip = folder.resolve("huge.zip");
    byte[] document = new byte[4 + (1 << 16)];
    document[2] = 1;
    document[3] = 0x40;
    try (ZipOutputStream entries = new ZipOutputStream(Files.newOutputStream(zip))) {
      entries.putNextEntry(new ZipEntry(TraceFiles.MANIFEST));
      Files.copy(trace("exit").resolve(TraceFiles.MANIFEST), entries);
      entries.putNextEntry(new ZipEntry(TraceFiles.QUEUE));
      for (int i = 0; i < 200; i++) {
        entries.write(document);
      }
    }

    assertThatThrownBy(() -> check(zip, Linearizability.PROPERTY))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at byte 983104, the queue's metadata has an impossible length");
  }

  @Test
  void aReadOnlyTraceIsCheckedWithoutLoadingOrDeserializingAClass() throws Exception {
    Shell shell = Shell.in(folder);
    Files.createDirectory(folder.resolve("frozen"));
    String readOnly = "--bind -o ro '" + trace("halt") + "' frozen";
    String withTracedClasses =
        BuildOutputs.CLI_JAR
            + File.pathSeparator
            + AbnormalExitTraces.program("exit", 0).classPath();
    List<String> command =
        new ArrayList<>(List.of(shell.jdk().java(), "-Xlog:class+load:file=classes:none"));
    command.addAll(List.of("-cp", withTracedClasses, "dev.lintrace.cli.Lintrace"));
    command.addAll(List.of("check", "frozen", "--format=json"));

    JsonNode input =
        shell.execute(mounting(shell, readOnly, command, "true")).expectVerdict("violation");

    assertThat(input.required("undecided")).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("classes")))
        .anyMatch(line -> line.startsWith(TraceReader.class.getName()))
        .noneMatch(line -> line.startsWith(Queues.class.getName()))
        .noneMatch(line -> line.startsWith("net.openhft."))
        .noneMatch(line -> line.startsWith("java.io.ObjectInputStream"));
  }

  private static Path trace(String end) throws Exception {
    return TraceReader.find(recordings.resolve(end)).get(0);
  }

  private static void copyWithOneFileSpoilt(Path trace, Path copy, Random random)
      throws IOException {
    List<Path> files = files(trace);
    for (Path file : files) {
      Path target = copy.resolve(trace.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    Path victim = copy.resolve(trace.relativize(files.get(random.nextInt(files.size()))));
    byte[] bytes = Files.readAllBytes(victim);
    int at = random.nextInt(bytes.length);
    switch (random.nextInt(6)) {
      case 0 -> Files.delete(victim);
      case 1, 2 -> Files.write(victim, Arrays.copyOf(bytes, at));
      case 3 -> {
        Arrays.fill(bytes, at, Math.min(at + 4096, bytes.length), (byte) 0);
        Files.write(victim, bytes);
      }
      default -> {
        bytes[at] ^= (byte) (1 << random.nextInt(8));
        Files.write(victim, bytes);
      }
    }
  }
}
