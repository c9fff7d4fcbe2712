package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.write.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever happens to a trace's files, a reader gets true events or a clear refusal. */
class MutationTest {
  private static final int MUTATIONS = 120;

  @TempDir Path folder;

  @Test
  void aFinishedTraceNeverHidesDamage() throws Exception {
    Recording recording = Recording.start(folder, Recording.NO_LIMIT);
    for (int seed = 0; seed < 30; seed++) {
      new EventScript(recording, seed).write(40);
    }
    recording.stop();

    assertThat(mutate(recording.folder())).containsExactlyInAnyOrder("refused", "damaged");
  }

  /** Such a trace has bytes that mean nothing, like the free part of a ring. */
  @Test
  void aKilledTraceReadsTheSameOrIsMarked() throws Exception {
    new RecordingJvm(folder).run("halt");

    assertThat(mutate(TraceReader.find(folder).get(0)))
        .containsExactlyInAnyOrder("refused", "damaged", "same");
  }

  @Test
  void theQueueOfAnotherTraceIsDamage() throws Exception {
    List<Path> queues = new ArrayList<>();
    for (int seed = 0; seed < 2; seed++) {
      Recording recording = Recording.start(folder, Recording.NO_LIMIT);
      new EventScript(recording, seed).write(10);
      recording.stop();
      queues.add(recording.folder().resolve(TraceFiles.QUEUE));
    }
    Files.write(queues.get(0), Files.readAllBytes(queues.get(1)));
    TraceTranscript trace = TraceTranscript.of(queues.get(0).getParent().getParent());

    assertThat(trace.summary.damage()).contains("checksum");
    assertThat(trace.scriptedPrefixes()).isEmpty();
  }

  /** Returns the outcomes that were seen. */
  private static Set<String> mutate(Path trace) throws Exception {
    Map<Integer, Integer> whole = TraceTranscript.of(trace).scriptedPrefixes();
    Set<String> outcomes = new HashSet<>();
    for (Path file : TraceFolderFiles.files(trace)) {
      byte[] original = Files.readAllBytes(file);
      Files.delete(file);
      outcomes.add(outcome(trace, whole));
      for (int seed = 0; seed < MUTATIONS; seed++) {
        byte[] mutant = mutant(original, new Random(seed * 7919L));
        if (!Arrays.equals(mutant, original)) {
          Files.write(file, mutant);
          outcomes.add(outcome(trace, whole));
        }
      }
      Files.write(file, original);
    }
    return outcomes;
  }

  private static byte[] mutant(byte[] original, Random random) {
    int used = original.length;
    while (used > 1 && original[used - 1] == 0) {
      used--;
    }
    // Headers and heads lie at the start, and would seldom be hit otherwise.
    int at = random.nextInt(random.nextInt(4) == 0 ? Math.min(used, 1024) : used);
    int length = Math.min(1 + random.nextInt(4096), used - at);
    byte[] bytes = original.clone();
    switch (random.nextInt(5)) {
      case 0 -> bytes = Arrays.copyOf(original, at);
      case 1 -> Arrays.fill(bytes, at, at + length, (byte) 0);
      case 2 -> System.arraycopy(original, random.nextInt(used - length + 1), bytes, at, length);
      default -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
    }
    return bytes;
  }

  private static String outcome(Path folder, Map<Integer, Integer> whole) {
    TraceTranscript trace;
    try {
      trace = TraceTranscript.of(folder);
    } catch (TraceException refusal) {
      assertThat(refusal.getMessage()).hasLineCount(1).startsWith(folder.toString());
      return "refused";
    }
    Map<Integer, Integer> found = trace.scriptedPrefixes();
    if (trace.summary.damage() == null) {
      assertThat(found).isEqualTo(whole);
      return "same";
    }
    assertThat(trace.summary.damage()).hasLineCount(1).startsWith(folder.toString());
    assertThat(trace.summary.complete() || trace.summary.nothingLost()).isFalse();
    return "damaged";
  }
}
