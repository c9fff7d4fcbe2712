package dev.lintrace.checker.trace.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.serializability.SerializabilityCheck;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.event.Serialized;
import dev.lintrace.checker.trace.event.StoredEvents;
import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.write.EventWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From real trace files to events. */
class OrderedTraceTest {
  @TempDir Path out;

  private final List<String> lines = new ArrayList<>();

  @Test
  void threadsAreMergedByStampAndEverythingHasAName() throws Exception {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      int head = SlotCodes.ofField(trace.recording.defineField("a.Ring", "head"));
      int caller = place(trace, 0, 30, "");
      int helper = place(trace, caller, 50, "a.Node[]");
      int lock = place(trace, 0, 31, "a.Ring");
      trace.worker.identify(77);
      trace.call(trace.worker, 1, 1, trace.poll);
      trace.worker.accessRange(AccessCode.WRITE, 4, 9, 2, 2, helper);
      trace.answer(trace.worker, 1, 2, null);
      trace.main.access(AccessCode.FORK, 1, 77, SlotCodes.WHOLE, caller);
      trace.main.access(AccessCode.FORK, 2, 78, SlotCodes.WHOLE, caller);
      trace.call(trace.main, 1, 0, trace.offer, 5);
      trace.main.access(AccessCode.READ, 3, 1, head, caller);
      trace.main.access(AccessCode.ACQUIRE, 5, 1, SlotCodes.MONITOR, lock);
    }

    assertThat(read().unknownReasons()).isEmpty();

    assertThat(lines)
        .containsExactly(
            "main FORK worker",
            "main begins Ring.offer 1/0 [Stress.java:12]",
            "main READ Ring.head [Ring.java:30]",
            "worker begins Ring.poll 1/1 [Stress.java:12]",
            "worker WRITE Node[2] [Ring.java:30, Ring.java:50]",
            "worker WRITE Node[3] [Ring.java:30, Ring.java:50]",
            "worker ends",
            "main ACQUIRE monitor of Ring [Ring.java:31]");
    assertThat(TraceInfoReader.of(out).get(0).accesses()).isEqualTo(6);
  }

  @Test
  void lostEventsNeverJoinTwoCallsIntoOne() throws Exception {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      List.of(1L, 2L, 3L).forEach(trace::construct);
      // A return and the next call are lost, so what is left looks like one call.
      trace.call(trace.main, 1, 0, trace.poll);
      trace.main.access(AccessCode.READ, 1, 9, 0, 0);
      trace.answer(trace.main, 1, 3, null);
      // A return is lost, so the later call seems to lie within it.
      trace.call(trace.main, 2, 0, trace.poll);
      trace.main.access(AccessCode.READ, 2, 9, 1, 0);
      trace.call(trace.main, 3, 0, trace.poll);
      trace.main.access(AccessCode.READ, 3, 9, 2, 0);
      trace.answer(trace.main, 3, 1, null);
      trace.recording.eventLost();
    }

    assertThat(read().unknownReasons()).singleElement().asString().contains("lost events");

    assertThat(lines)
        .containsExactly(
            "main READ array[0] []",
            "main READ array[1] []",
            "main begins Ring.poll 3/0 [Stress.java:12]",
            "main READ array[2] []",
            "main ends");
  }

  @Test
  void aTraceOfCallsAloneSaysWhatToRecord() throws Exception {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      trace.round(1, false);
    }

    assertThat(read().unknownReasons()).singleElement().asString().contains("--fields ordered");
    new RecordedTraces()
        .read(out, Budget.unlimited(), all -> assertThat(all.get(0).events()).isNull());
  }

  @Test
  void batchesOfferTheEventsOfTheirTrace() throws Exception {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      trace.construct(7);
      trace.call(trace.main, 7, 0, trace.poll);
      trace.main.access(AccessCode.READ, 1, 9, 0, 0);
    }

    new RecordedTraces()
        .read(
            out,
            Budget.unlimited(),
            batches -> {
              batches.get(0).forEach(object -> lines.add("object " + object.number()));
              transcribe(batches.get(0).events());
            });

    assertThat(lines)
        .containsExactly(
            "object 7", "main begins Ring.poll 7/0 [Stress.java:12]", "main READ array[0] []");
  }

  @Test
  void aSerializedStreamOutlivesItsTrace() throws Exception {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      int head = SlotCodes.ofField(trace.recording.defineField("a.Ring", "head"));
      trace.call(trace.main, 1, 0, trace.poll);
      trace.main.access(AccessCode.READ, 1, 1, head, place(trace, 0, 30, ""));
      trace.worker.access(AccessCode.WRITE, 2, 1, head, place(trace, 0, 40, ""));
      trace.main.access(AccessCode.WRITE, 3, 1, head, place(trace, 0, 31, ""));
      trace.answer(trace.main, 1, 1, null);
    }
    List<EventStream> copies = new ArrayList<>();
    List<Object> outcomes = new ArrayList<>();
    RecordedTraces.readEvents(
        out,
        Budget.unlimited(),
        events -> {
          copies.add(Serialized.copy(events));
          outcomes.add(SerializabilityCheck.check(events, Budget.unlimited()));
          transcribe(events);
        });
    List<String> original = List.copyOf(lines);
    lines.clear();
    transcribe(copies.get(0));

    assertThat(copies.get(0)).isInstanceOf(StoredEvents.class);
    assertThat(lines).hasSize(5).isEqualTo(original);
    var outcome = SerializabilityCheck.check(copies.get(0), Budget.unlimited());
    assertThat(outcome.findings()).hasSize(1);
    assertThat(outcome).isEqualTo(outcomes.get(0));
  }

  /** Several runs of the sort. The two properties make it a test of scale. */
  @Test
  void manyThreadsComeBackInTheOrderOfTheirAccesses() throws Exception {
    int accesses = Integer.getInteger("lintrace.accesses", 600_000);
    int threads = Integer.getInteger("lintrace.threads", 1_000);
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      List<EventWriter> writers =
          IntStream.range(0, threads).mapToObj(i -> trace.recording.newWriter("t")).toList();
      Random random = new Random(1);
      for (int i = 0; i < accesses; i++) {
        writers.get(random.nextInt(threads)).access(AccessCode.WRITE, i + 1, 1, i, 0);
      }
    }
    class Counter implements EventSink {
      int inOrder;

      @Override
      public void begin(int thread, long object, long timestamp, int method, int place) {}

      @Override
      public void end(int thread) {}

      @Override
      public void access(
          int thread, EventKind action, AccessMode mode, long owner, int slot, int place) {
        inOrder += slot == inOrder ? 1 : 0;
      }
    }
    Counter counter = new Counter();

    RecordedTraces.readEvents(out, Budget.unlimited(), events -> events.replay(counter));

    assertThat(counter.inOrder).isEqualTo(accesses);
  }

  private static int place(ScriptedTrace trace, int caller, int line, String label) {
    int site = trace.recording.defineSite("a.Ring", "poll", "Ring.java", line);
    return trace.recording.definePlace(caller, site, label);
  }

  private InputDiagnostics read() throws BadInputException {
    return RecordedTraces.readEvents(out, Budget.unlimited(), this::transcribe);
  }

  private void transcribe(EventStream events) {
    EventNames names = events.names();
    events.replay(
        new EventSink() {
          @Override
          public void begin(int thread, long object, long timestamp, int method, int place) {
            add(
                thread,
                "begins",
                names.method(method),
                object + "/" + timestamp,
                names.stack(place));
          }

          @Override
          public void end(int thread) {
            add(thread, "ends");
          }

          @Override
          public void access(
              int thread, EventKind action, AccessMode mode, long owner, int slot, int place) {
            if (action == EventKind.FORK) {
              add(thread, action, names.thread((int) owner));
            } else {
              add(thread, action, names.location(owner, slot, place), names.stack(place));
            }
          }

          private void add(int thread, Object... words) {
            StringBuilder line = new StringBuilder(names.thread(thread));
            List.of(words).forEach(word -> line.append(' ').append(word));
            lines.add(line.toString());
          }
        });
  }
}
