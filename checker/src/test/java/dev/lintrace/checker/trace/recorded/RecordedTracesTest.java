package dev.lintrace.checker.trace.recorded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.TraceFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From real trace files to the result. */
class RecordedTracesTest {
  @TempDir Path out;
  @TempDir Path elsewhere;

  @Test
  void withoutAccessesSerializabilityIsUnknownAndSaysHowToRecordThem() throws Exception {
    record(trace -> rounds(trace, 10, 10));
    CheckOptions options = CheckOptions.DEFAULTS.withProperty(SerializabilityAnalysis.PROPERTY);

    InputResult result = new Checker(options).check(List.of(out)).inputs().get(0);

    assertThat(result.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(result.unknownReasons()).singleElement().asString().contains("fields", "ordered");
  }

  @Test
  void aFolderOfTracesAndItsZipGiveOneFinding() throws Exception {
    record(trace -> rounds(trace, 3000, 100));
    record(trace -> rounds(trace, 10, 10));

    InputResult result = check(out);

    assertThat(result.counts()).isEqualTo(new InputCounts(3010, 9030, 31, 0));
    assertThat(result.findings()).extracting(Finding::occurrences).containsExactly(31L);
    assertThat(result.findings().get(0).diagram().steps())
        .map(step -> step.lane().name())
        .contains("main", "worker");
    assertThat(check(zip("")).findings()).isEqualTo(result.findings());
  }

  @Test
  void aRecordingThatWasCutShortHoldsAndSaysSo() throws Exception {
    record(
        trace -> {
          trace.round(1, false);
          trace.recording.abort("no room");
        });

    InputResult result = check(out);

    assertThat(result.verdict()).isEqualTo(Verdict.OK);
    assertThat(result.complete()).isFalse();
    assertThat(result.warnings()).singleElement().asString().contains("cut short", "no room");
  }

  @Test
  void aLossyTraceIsNeverOkButItsViolationsStand() throws Exception {
    record(
        trace -> {
          trace.round(1, false);
          trace.recording.eventLost();
        });
    assertThat(reasons(check(out))).singleElement().asString().contains("lost events");

    record(
        trace -> {
          trace.round(1, true);
          trace.call(trace.main, 1, 9, trace.poll);
          trace.recording.eventLost();
        });
    assertThat(check(out).verdict()).isEqualTo(Verdict.VIOLATION);
  }

  @Test
  void aPatternThatMatchedNothingNamesTheNearestClasses() throws Exception {
    record(trace -> trace.recording.note(NoteKind.UNMATCHED, "a.Rnig", "a.Ring", "a.Rig"));
    assertThat(reasons(check(out))).singleElement().asString().contains("a.Rnig", "a.Ring, a.Rig");

    record(trace -> trace.round(1, false));
    InputResult matchedInAnotherJvm = check(out);
    assertThat(matchedInAnotherJvm.verdict()).isEqualTo(Verdict.OK);
    assertThat(matchedInAnotherJvm.warnings()).isEmpty();
  }

  @Test
  void objectsThatWereNeverCalledAreNoPass() throws Exception {
    record(
        trace -> {
          trace.recording.note(NoteKind.WOVEN, "a.Ring");
          trace.construct(1);
        });

    assertThat(reasons(check(out))).singleElement().asString().contains("no call", "a.Ring");
  }

  @Test
  void anUnwovenSupertypeRaisesNoAlarm() throws Exception {
    record(
        trace -> {
          trace.recording.note(NoteKind.NOT_WOVEN, "java.util.Queue", "too large");
          trace.round(1, true);
        });

    InputResult result = check(out);

    assertThat(result.counts()).isEqualTo(new InputCounts(1, 3, 0, 1));
    assertThat(reasons(result).get(0)).contains("java.util.Queue: too large");
  }

  @Test
  void aSpentTimeoutIsUnknown() throws Exception {
    record(trace -> trace.round(1, true));
    Checker hurried = new Checker(CheckOptions.DEFAULTS.withTimeout(Duration.ZERO));

    assertThat(reasons(hurried.check(List.of(out)).inputs().get(0)))
        .singleElement()
        .asString()
        .contains("--timeout");
  }

  @Test
  void aFlippedBitIsNeverOkAndRaisesNoAlarm() throws Exception {
    Path queue = record(trace -> rounds(trace, 3000, Integer.MAX_VALUE)).resolve(TraceFiles.QUEUE);
    byte[] bytes = Files.readAllBytes(queue);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("Stress.java")] ^= 1;
    Files.write(queue, bytes);

    assertThat(reasons(check(out)).get(0)).contains("damaged", queue.toString());
  }

  @Test
  void anUnreadableTraceIsRefusedButDoesNotHideTheOthers() throws Exception {
    Path manifest = record(trace -> trace.round(1, false)).resolve(TraceFiles.MANIFEST);
    Files.writeString(manifest, "something else");
    assertThatThrownBy(() -> check(out)).hasMessageStartingWith(manifest + ": ");

    record(trace -> trace.round(1, false));
    assertThat(reasons(check(out))).singleElement().asString().contains(manifest.toString());

    record(trace -> trace.round(1, true));
    assertThat(check(out).verdict()).isEqualTo(Verdict.VIOLATION);
  }

  @Test
  void whatIsNoTraceIsRefusedInOneLine() throws Exception {
    Path text = Files.writeString(elsewhere.resolve("text"), "hello");
    Path brokenZip = Files.writeString(elsewhere.resolve("broken"), "PK and no more");

    for (Path input : List.of(out.resolve("missing"), out, text, brokenZip, zip(""))) {
      assertThatThrownBy(() -> check(input))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(input + ":")
          .hasMessageNotContaining("\n");
    }
  }

  @Test
  void aZipWritesNothingOutsideItself() throws Exception {
    record(trace -> trace.round(1, false));
    Path zip = zip("../");

    try {
      assertThat(check(zip).verdict()).isEqualTo(Verdict.OK);
    } catch (BadInputException refused) { // As newer JDKs refuse such names.
      assertThat(refused).hasMessageStartingWith(zip + ":");
    }
    assertThat(files(elsewhere)).containsExactly(zip);
  }

  @Test
  void theSummaryCountsByClassAndMethod() throws Exception {
    record(
        trace -> {
          trace.recording.note(NoteKind.OPTION, "trace", "a.*");
          rounds(trace, 5, 5);
          trace.construct(6);
        });

    TraceInfo summary = Checker.summarize(out).get(0);

    assertThat(summary.threads()).isEqualTo(2);
    assertThat(summary.facts()).contains(new TraceInfo.Fact("options", "trace=a.*"));
    assertThat(summary.classes())
        .containsExactly(
            new TraceInfo.ClassCalls("a.Ring", 5, new TreeMap<>(Map.of("offer", 5L, "poll", 10L))));
  }

  private Path record(Consumer<ScriptedTrace> script) {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      script.accept(trace);
      return trace.recording.folder();
    }
  }

  private static void rounds(ScriptedTrace trace, int rounds, int faultyEvery) {
    for (int round = 1; round <= rounds; round++) {
      trace.round(round, round % faultyEvery == 0);
    }
  }

  private static InputResult check(Path input) throws BadInputException {
    return new Checker(CheckOptions.DEFAULTS).check(List.of(input)).inputs().get(0);
  }

  private static List<String> reasons(InputResult result) {
    assertThat(result.verdict()).isEqualTo(Verdict.UNKNOWN);
    return result.unknownReasons().stream().map(UnknownReason::reason).toList();
  }

  private Path zip(String prefix) throws IOException {
    Path zip = Files.createDirectory(elsewhere.resolve("inner")).resolve("traces.bin");
    try (ZipOutputStream entries = new ZipOutputStream(Files.newOutputStream(zip))) {
      entries.setLevel(1);
      for (Path file : files(out)) {
        entries.putNextEntry(new ZipEntry(prefix + out.relativize(file)));
        Files.copy(file, entries);
      }
    }
    return zip;
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }
}
