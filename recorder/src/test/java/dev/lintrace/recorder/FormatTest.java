package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.QueueFile;
import dev.lintrace.recorder.format.RingChunk;
import dev.lintrace.recorder.format.RingLayout;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.format.TraceManifest;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.read.TraceReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Traces put together byte by byte from docs/reference/trace-format.md, with checksums that hold.
 */
class FormatTest {
  private static final TraceManifest MANIFEST =
      new TraceManifest(42, new RingLayout(2, 4096), null);

  @TempDir Path folder;

  /** Each chunk is its ring, and then the bytes of its frames. */
  private TraceTranscript read(int[]... chunks) throws Exception {
    ByteBuffer queue = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    RingChunk chunk = new RingChunk(MANIFEST);
    for (int sequence = 0; sequence < chunks.length; sequence++) {
      int[] given = chunks[sequence];
      for (int i = 1; i < given.length; i++) {
        chunk.bytes()[RingChunk.FRAMES_OFFSET + i - 1] = (byte) given[i];
      }
      chunk.finish(sequence, given[0], 0, given.length - 1);
      queue.putInt(chunk.length()).put(chunk.bytes(), 0, chunk.length());
      queue.position((queue.position() + 3) & ~3);
    }
    Path file = folder.resolve(TraceFiles.QUEUE);
    Files.createDirectories(file.getParent());
    Files.write(file, Arrays.copyOf(queue.array(), queue.position()));
    try (QueueFile written = QueueFile.open(file)) {
      written.skipToEnd();
      TraceManifest ended = MANIFEST.endedBy(new TraceManifest.End(null, false, written.seal()));
      Files.write(folder.resolve(TraceFiles.MANIFEST), ended.toBytes());
    }
    return TraceTranscript.of(folder);
  }

  @Test
  void readsTheDocumentedExample() throws Exception {
    TraceTranscript trace =
        read(new int[] {0, 4, 1, 2, 0, 8, 10, 14, 0, 3, 1, 6, 10, 5, 11, 0, 2, 2});

    assertThat(trace.summary.complete()).isTrue();
    assertThat(trace.events(1))
        .containsExactly(
            TraceTranscript.event("call", 7L, 0L, 3, 1, List.of(5)),
            TraceTranscript.event("returned", 7L, 1L, true));
  }

  @Test
  void accessesKeepDifferencesOfTheirOwn() throws Exception {
    TraceTranscript trace =
        read(new int[] {0, 4, 1, 2, 0, 6, 64, 5, 14, 5, 1, 4, 11, 2, 0, 7, 65, 1, 2, 8, 2, 3});

    assertThat(trace.events(1))
        .containsExactly(
            TraceTranscript.event(AccessCode.READ, 5L, 7L, -3, 1, 1),
            TraceTranscript.event("returnedVoid", 1L, 0L),
            TraceTranscript.event(AccessCode.WRITE, 6L, 8L, 4, 3, 2));
  }

  @Test
  void aRangeOfFieldsOrAPlaceThatCallsItselfIsDamage() throws Exception {
    assertThat(read(new int[] {0, 4, 1, 2, 0, 7, 64, 1, 2, 5, 1, 2}).summary.damage())
        .contains("outside any array");
    assertThat(read(new int[] {0, 4, 1, 1, 0, 6, 97, 1, 1, 1, 0}).summary.damage())
        .contains("before its caller");
  }

  @Test
  void readsTheDocumentedEpoch() throws Exception {
    read(new int[] {0, 4, 1, 2, 0, 3, 112, 5, 8, 113, 1, 41, 14, 5, 1, 2, 4, 114, 2, 0});
    EpochsTest.Reader reader = new EpochsTest.Reader();

    assertThat(TraceReader.read(folder, reader).complete()).isTrue();
    assertThat(reader.events)
        .containsExactly(
            List.of("began", 5L),
            List.of(StepCode.WRITE, ModeCode.OPAQUE, 7L, -3, 1, TypeCode.INT, 1L, 0L),
            List.of("ended", 7L, 0));
  }

  @Test
  void aMalformedEpochIsDamage() throws Exception {
    assertThat(read(new int[] {0, 4, 1, 2, 0, 4, 114, 1, 0}).summary.damage()).contains("no begin");
    assertThat(read(new int[] {0, 4, 1, 2, 0, 3, 112, 1, 3, 112, 1}).summary.damage())
        .contains("within another");
    assertThat(read(new int[] {0, 4, 1, 2, 0, 3, 112, 1, 4, 114, 0, 0}).summary.damage())
        .contains("out of order");
    assertThat(read(new int[] {0, 4, 1, 2, 0, 3, 112, 1, 7, 113, 99, 0, 0, 0, 0}).summary.damage())
        .contains("unknown kind");
  }

  @Test
  void aThreadThatChangedRingsIsPutBackInOrder() throws Exception {
    int[] second = {0, 4, 1, 2, 1, 4, 11, 0, 2};
    int[] first = {1, 4, 1, 2, 0, 4, 11, 2, 0};

    assertThat(read(second, first).events(1))
        .containsExactly(
            TraceTranscript.event("returnedVoid", 1L, 0L),
            TraceTranscript.event("returnedVoid", 1L, 1L));
    TraceTranscript withGap = read(second);
    assertThat(withGap.events(1)).isEmpty();
    assertThat(withGap.summary.damage()).contains("missing");
  }

  @Test
  void skipsOptionalKindsAndRefusesOtherUnknownOnes() throws Exception {
    TraceTranscript optional = read(new int[] {0, 4, 1, 2, 0, 4, 127, 9, 9, 4, 11, 2, 0});
    assertThat(optional.summary.complete()).isTrue();
    assertThat(optional.events(1)).containsExactly(TraceTranscript.event("returnedVoid", 1L, 0L));

    assertThat(read(new int[] {0, 4, 1, 2, 0, 2, 63}).summary.damage()).contains("unknown kind 63");
  }

  @Test
  void nonsenseUnderAGoodChecksumNeverThrows() throws Exception {
    Random random = new Random(1);
    Set<Boolean> completeness = new HashSet<>();
    for (int round = 0; round < 1000; round++) {
      int length = random.nextInt(12);
      IntStream header =
          IntStream.of(0, 4, 1, random.nextInt(4), 0, length + 2, random.nextInt(128));
      IntStream body = random.ints(length, 0, random.nextBoolean() ? 18 : 256);
      completeness.add(read(IntStream.concat(header, body).toArray()).summary.complete());
    }
    assertThat(completeness).containsExactlyInAnyOrder(true, false);
  }

  @Test
  void namesWhatIsNotATrace() throws Exception {
    Path manifest = folder.resolve(TraceFiles.MANIFEST);
    assertThatThrownBy(() -> TraceReader.find(folder.resolve("absent")))
        .hasMessageEndingWith("absent: no such file or folder");
    assertThatThrownBy(() -> TraceReader.find(folder)).hasMessageContaining("no Lintrace trace");

    Files.writeString(manifest, "Manifest-Version: 1.0");
    assertThatThrownBy(() -> TraceTranscript.of(folder)).hasMessageContaining("not the manifest");

    byte[] newer = MANIFEST.toBytes();
    newer[8] = 2;
    Files.write(manifest, newer);
    assertThatThrownBy(() -> TraceTranscript.of(folder)).hasMessageContaining("format version 2");
  }
}
