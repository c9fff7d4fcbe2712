package dev.lintrace.checker.trace.recorded;

import static dev.lintrace.checker.analysis.memorymodel.MemoryModels.PSO;
import static dev.lintrace.checker.analysis.memorymodel.MemoryModels.SC;
import static dev.lintrace.checker.analysis.memorymodel.MemoryModels.TSO;
import static dev.lintrace.checker.result.Verdict.OK;
import static dev.lintrace.checker.result.Verdict.UNKNOWN;
import static dev.lintrace.checker.result.Verdict.VIOLATION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.memorymodel.AnomalyFinder;
import dev.lintrace.checker.analysis.memorymodel.partition.EpochPartitioner;
import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.checker.trace.event.Serialized;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.format.SlowPath;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.write.EpochWriter;
import dev.lintrace.recorder.write.EventWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueTracesTest {
  @TempDir Path out;

  private ScriptedTrace trace;
  private EpochWriter first;
  private EpochWriter second;
  private int head;
  private int tail;
  private int place;
  private long object;
  private long timestamp;
  private long callTimestamp;
  private int marks;

  @BeforeEach
  void record() {
    trace = new ScriptedTrace(out);
    trace.recording.note(NoteKind.OPTION, "fields", "values");
    first = trace.main.newEpochWriter();
    second = trace.worker.newEpochWriter();
    head = SlotCodes.ofField(trace.recording.defineField("a.Ring", "head"));
    tail = SlotCodes.ofField(trace.recording.defineField("a.Ring", "tail"));
    int site = trace.recording.defineSite("a.Ring", "poll", "Ring.java", 31);
    place = trace.recording.definePlace(0, site, "");
  }

  @AfterEach
  void stop() {
    trace.close();
  }

  @Test
  void exactlyTheRoundsThatSawBothZerosAreNotSequentiallyConsistent() throws Exception {
    for (int round = 0; round < 30; round++) {
      construct();
      storeBuffering(ModeCode.OPAQUE, round % 10 == 0 ? 0 : 1);
    }

    InputResult result = check(SC);

    assertThat(result.counts()).isEqualTo(new InputCounts(30, 60, 3, 0));
    Finding finding = result.findings().get(0);
    assertThat(finding.occurrences()).isEqualTo(3);
    assertThat(finding.className()).isEqualTo("a.Ring");
    assertThat((List<?>) finding.json().get("operations"))
        .map(line -> (JsonObject) ((JsonObject.OneLine) line).value())
        .filteredOn(step -> step.has("target"))
        .map(step -> step.get("target") + ":" + ((Site) step.get("site")).line() + step.get("mode"))
        .containsOnly("Ring.head:31opaque", "Ring.tail:31opaque");
    assertThat(verdict(TSO)).isEqualTo(OK);
  }

  @Test
  void writesOutsideCallsStartAReusedObjectAfresh() throws Exception {
    construct();
    for (int round = 0; round < 30; round++) {
      storeBuffering(ModeCode.OPAQUE, round % 10 == 0 ? 0 : 1);
      alone(() -> step(first, StepCode.WRITE, ModeCode.PLAIN, head, 0));
      alone(() -> step(first, StepCode.WRITE, ModeCode.PLAIN, tail, 0));
    }
    assertThat(check(SC).findings().get(0).occurrences()).isEqualTo(3);
    assertThat(verdict(TSO)).isEqualTo(OK);
  }

  @Test
  void aResetThatWasNotRecordedLeavesTheVerdictOpen() throws Exception {
    construct();
    storeBuffering(ModeCode.OPAQUE, 0);
    storeBuffering(ModeCode.OPAQUE, 0);
    assertUnknown(SC, "no recorded write");
  }

  @Test
  void aVolatileWriteIsFenced() throws Exception {
    construct();
    storeBuffering(ModeCode.VOLATILE, 0);
    assertThat(verdict(PSO)).isEqualTo(VIOLATION);
  }

  @Test
  void aPlainWriteMayOvertakeAnother() throws Exception {
    messagePassing(ModeCode.PLAIN);
    assertThat(Stream.of(TSO, PSO).map(this::verdict)).containsExactly(VIOLATION, OK);
  }

  @Test
  void aReleaseWriteOvertakesNoWriteButMayBeOvertakenByARead() throws Exception {
    messagePassing(ModeCode.RELEASE);
    construct();
    storeBuffering(ModeCode.RELEASE, 0);
    assertThat(check(PSO).counts().violations()).isEqualTo(1);
    assertThat(check(SC).counts().violations()).isEqualTo(2);
  }

  @Test
  void holdsWithinHoldsAndWaitsAreAllowed() throws Exception {
    construct();
    race(
        () -> {
          monitor(first, StepCode.LOCK, StepCode.LOCK);
          step(first, StepCode.WRITE, ModeCode.PLAIN, head, 1);
          monitor(first, StepCode.WAIT, StepCode.WAKE, StepCode.UNLOCK);
          step(first, StepCode.READ, ModeCode.PLAIN, tail, 1);
          monitor(first, StepCode.UNLOCK);
          answerUnderLock();
        });
    assertThat(verdict(SC)).isEqualTo(OK);
  }

  @Test
  void aMonitorExcludesUnlessUnwovenCodeMayHaveWaitedOnIt() throws Exception {
    for (StepCode between : List.of(StepCode.FENCE, StepCode.UNSEEN)) {
      construct();
      race(
          () -> {
            monitor(first, StepCode.LOCK);
            step(first, StepCode.WRITE, ModeCode.PLAIN, head, 1);
            monitor(first, between);
            step(first, StepCode.READ, ModeCode.PLAIN, tail, 1);
            monitor(first, StepCode.UNLOCK);
            answerUnderLock();
          });
    }
    assertThat(check(PSO).counts()).isEqualTo(new InputCounts(2, 4, 1, 1));
  }

  @Test
  void aFindingOnAnExposedFieldIsUnknown() throws Exception {
    construct();
    storeBuffering(ModeCode.OPAQUE, 0);
    trace.recording.note(NoteKind.EXPOSED_FIELD, "a.Ring", "head");
    assertUnknown(SC, "unwoven code can write a.Ring.head");
    assertThat(verdict(TSO)).isEqualTo(OK);
  }

  @Test
  void anArrayIsExposedUnlessAFieldThatIsNotKeepsIt() throws Exception {
    int closed = head;
    int open = tail;
    trace.recording.note(NoteKind.EXPOSED_FIELD, "a.Ring", "tail");
    head = 0;
    tail = 1;
    for (int[] holders : new int[][] {{}, {closed}, {closed, open}, {closed}}) {
      construct();
      for (int holder : holders) {
        alone(() -> step(first, StepCode.KEPT, ModeCode.PLAIN, holder, 0));
      }
      storeBuffering(ModeCode.OPAQUE, 0);
    }
    second.exposed(object, SlotCodes.WHOLE);
    assertThat(check(SC).counts()).isEqualTo(new InputCounts(4, 8, 1, 3));
    assertThat(((JsonObject) check(SC).findings().get(0).json().get("initial")).members())
        .extracting(JsonObject.Member::key)
        .containsOnly("Ring.head[0]", "Ring.head[1]");
  }

  @Test
  void anEpochThatNeverEndedMakesOnlyWhatFollowsUnknown() throws Exception {
    construct();
    storeBuffering(ModeCode.OPAQUE, 0);
    trace.recording.newWriter("stuck").newEpochWriter().begin(++timestamp);
    construct();
    storeBuffering(ModeCode.OPAQUE, 0);

    assertThat(check(SC).counts()).isEqualTo(new InputCounts(2, 4, 1, 1));
    assertThat(check(TSO).warnings()).singleElement().asString().contains("\"stuck\"");
  }

  @Test
  void lostEventsLeaveEveryVerdictOpen() throws Exception {
    construct();
    storeBuffering(ModeCode.OPAQUE, 0);
    trace.recording.eventLost();
    assertUnknown(SC, "may have lost");
    assertUnknown(TSO, "may have lost");
  }

  @Test
  void callsOnASlowPathAreCounted() throws Exception {
    construct();
    marks = SlowPath.FULL_BUFFER.bit();
    storeBuffering(ModeCode.OPAQUE, 1);
    assertThat(check(SC).warnings())
        .singleElement()
        .asString()
        .startsWith("2 calls took a slow path in the recorder (a full buffer)");
  }

  @Test
  void aTraceWithoutValuesSaysHowToRecordThem(@TempDir Path other) throws Exception {
    try (ScriptedTrace calls = new ScriptedTrace(other)) {
      calls.round(1, false);
    }
    out = other;
    assertUnknown(SC, "record again with --fields values");
  }

  @Test
  void aTraceWithValuesServesTheOtherCommands() throws Exception {
    construct();
    storeBuffering(ModeCode.OPAQUE, 0);
    assertThat(verdict(Linearizability.PROPERTY)).isEqualTo(OK);
    assertUnknown(
        SerializabilityAnalysis.PROPERTY, "not their order; record again with --fields ordered");
    assertThat(Checker.summarize(out).get(0).accesses()).isEqualTo(4);
  }

  @Test
  void aSerializedPartitionIsTheSameAndHasTheSameAnomaly() throws Exception {
    construct();
    storeBuffering(ModeCode.VOLATILE, 0);
    construct();
    race(this::answerUnderLock);
    trace.recording.note(NoteKind.EXPOSED_FIELD, "a.Ring", "head");
    trace.close();
    List<MemoryPartition> partitions = new ArrayList<>();
    EpochPartitioner.read(out, Budget.unlimited(), partitions::add);

    assertThat(partitions).hasSize(2);
    assertThat(anomaly(partitions.get(0))).isNotNull();
    for (MemoryPartition partition : partitions) {
      MemoryPartition copy = Serialized.copy(partition);
      assertThat(Serialized.contents(copy)).isEqualTo(Serialized.contents(partition));
      assertThat(anomaly(copy)).isEqualTo(anomaly(partition));
    }
  }

  private static Anomaly anomaly(MemoryPartition partition) {
    return new AnomalyFinder(MemoryModel.SC).in(partition.execution(), Budget.unlimited());
  }

  private void answerUnderLock() {
    monitor(second, StepCode.LOCK);
    step(second, StepCode.READ, ModeCode.PLAIN, head, 1);
    step(second, StepCode.WRITE, ModeCode.PLAIN, tail, 1);
    monitor(second, StepCode.UNLOCK);
  }

  private void storeBuffering(ModeCode mode, int secondSaw) {
    race(
        () -> {
          step(first, StepCode.WRITE, mode, head, 1);
          step(first, StepCode.READ, mode, tail, 0);
          step(second, StepCode.WRITE, mode, tail, 1);
          step(second, StepCode.READ, mode, head, secondSaw);
        });
  }

  private void messagePassing(ModeCode flagMode) {
    construct();
    race(
        () -> {
          step(first, StepCode.WRITE, ModeCode.PLAIN, head, 1);
          step(first, StepCode.WRITE, flagMode, tail, 1);
          step(second, StepCode.READ, ModeCode.ACQUIRE, tail, 1);
          step(second, StepCode.READ, ModeCode.PLAIN, head, 0);
        });
  }

  private void construct() {
    trace.construct(++object);
    callTimestamp = 0;
    alone(() -> step(first, StepCode.FRESH, ModeCode.PLAIN, SlotCodes.WHOLE, 0));
  }

  private void alone(Runnable steps) {
    first.begin(++timestamp);
    steps.run();
    first.end(++timestamp, 0);
  }

  /** Two overlapping calls, of one epoch each. */
  private void race(Runnable steps) {
    List<EventWriter> threads = List.of(trace.main, trace.worker);
    threads.forEach(thread -> trace.call(thread, object, callTimestamp++, trace.poll));
    first.begin(++timestamp);
    second.begin(++timestamp);
    steps.run();
    first.end(++timestamp, marks);
    second.end(++timestamp, marks);
    threads.forEach(thread -> trace.answer(thread, object, callTimestamp++, null));
  }

  private void monitor(EpochWriter thread, StepCode... steps) {
    for (StepCode step : steps) {
      thread.step(step, ModeCode.PLAIN, object, SlotCodes.MONITOR, place, TypeCode.NONE, 0, 0);
    }
  }

  private void step(EpochWriter thread, StepCode step, ModeCode mode, int slot, int value) {
    thread.step(step, mode, object, slot, place, TypeCode.INT, value, 0);
  }

  private void assertUnknown(Property property, String reason) throws BadInputException {
    InputResult result = check(property);
    assertThat(result.verdict()).isEqualTo(UNKNOWN);
    assertThat(result.unknownReasons())
        .extracting(UnknownReason::reason)
        .anyMatch(text -> text.contains(reason));
  }

  private Verdict verdict(Property property) {
    try {
      return check(property).verdict();
    } catch (BadInputException e) {
      throw new AssertionError(e);
    }
  }

  private InputResult check(Property property) throws BadInputException {
    trace.close();
    var options = CheckOptions.DEFAULTS.withProperty(property);
    return new Checker(options).check(List.of(out)).inputs().get(0);
  }
}
