package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.recorder.format.QueueFile;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.samples.S02CorrectQueue;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A missing, foreign or damaged trace is never ok. Each test damages a copy of a good one. */
class BadTraceIT {
  private static final int ROUNDS = 20_000;

  private static Path intact;
  private static long queueLength;

  private Shell shell;
  private Path manifest;
  private Path queue;

  @BeforeAll
  static void recordCorrectCode(@TempDir Path folder) throws Exception {
    JavaProgram sample = JavaProgram.of(S02CorrectQueue.class).withArgs(Integer.toString(ROUNDS));
    Shell.in(folder)
        .run("java.util.concurrent.ConcurrentLinkedQueue", sample, "--format=json")
        .expectVerdict("ok");
    intact = TraceReader.find(folder).get(0);
    try (QueueFile file = QueueFile.open(intact.resolve(TraceFiles.QUEUE))) {
      file.skipToEnd();
      queueLength = file.seal().length();
    }
  }

  @BeforeEach
  void copyTheTrace(@TempDir Path folder) throws IOException {
    shell = Shell.in(folder);
    Path copy = folder.resolve("trace");
    Files.createDirectories(copy.resolve(TraceFiles.QUEUE_FOLDER));
    manifest = Files.copy(intact.resolve(TraceFiles.MANIFEST), copy.resolve(TraceFiles.MANIFEST));
    queue = Files.copy(intact.resolve(TraceFiles.QUEUE), copy.resolve(TraceFiles.QUEUE));
  }

  @Test
  void theIntactCopyIsOk() throws Exception {
    shell.lintrace("check", "trace", "--format=json").expectVerdict("ok");
  }

  @Test
  void whatIsNoTraceIsRefused() throws Exception {
    Files.createDirectory(shell.folder().resolve("empty"));
    Files.write(shell.folder().resolve("photo"), new byte[] {-1, -40, -1, -32});

    shell.lintrace("check", "missing").expectRefusal("missing: no such file");
    shell.lintrace("check", "empty").expectRefusal("empty: ", "no Lintrace trace");
    shell.lintrace("check", "photo").expectRefusal("photo: ");
    shell.lintrace("info", BuildOutputs.CLI_JAR.toString()).expectRefusal("no Lintrace trace");
  }

  @Test
  void aForeignManifestIsRefused() throws Exception {
    Files.writeString(manifest, "Manifest-Version: 1.0\n");

    shell.lintrace("check", "trace").expectRefusal(TraceFiles.MANIFEST);
  }

  @Test
  void aTraceWithoutItsEventsIsRefused() throws Exception {
    Files.delete(queue);

    shell.lintrace("check", "trace").expectRefusal(TraceFiles.QUEUE, "missing");
  }

  @Test
  void aTruncatedTraceIsUnknown() throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(queue.toFile(), "rw")) {
      file.setLength(queueLength * 3 / 4);
    }

    expectDamage();
  }

  @Test
  void aFlippedBitIsUnknown() throws Exception {
    byte[] bytes = Files.readAllBytes(queue);
    bytes[(int) (queueLength * 3 / 4)] ^= 1;
    Files.write(queue, bytes);

    expectDamage();
  }

  private void expectDamage() throws Exception {
    JsonNode input = shell.lintrace("check", "trace", "--format=json").expectVerdict("unknown");
    assertThat(input.required("complete").asBoolean()).isFalse();
    assertThat(input.at("/undecided/0/reason").asText())
        .hasLineCount(1)
        .contains("damaged", TraceFiles.QUEUE);
  }
}
