package dev.lintrace.checker.analysis.serializability;

import static dev.lintrace.checker.trace.event.EventKind.READ;
import static dev.lintrace.checker.trace.event.EventKind.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.serializability.SerializabilityCheck.Outcome;
import dev.lintrace.checker.analysis.serializability.SerializabilityCheck.Room;
import dev.lintrace.checker.analysis.serializability.SerializabilityViolation.Step;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.EventReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.export.StdExport;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerializabilityCheckTest {
  /** A check that retains more than this ends with a stopReason. */
  private static final Room SMALL = new Room(64, 256, 1024);

  @Test
  void findsTheFirstCycleAtTheSameEventAsTheNaiveGraph() {
    int cyclic = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      RandomTrace trace = new RandomTrace(seed);
      // So little room that it collects all the time, and now and then looks ahead.
      Room room = new Room(2, seed % 400 == 0 ? 2 : 256, 256);
      int sound = trace.serializablePrefix();
      Outcome before = check(trace.script(sound), room);
      assertThat(before.findings()).as("seed %d", seed).isEmpty();
      assertThat(before.stopReason()).isNull();
      if (sound < trace.events.size()) {
        cyclic++;
        assertThat(check(trace.script(sound + 1), room).findings()).as("seed %d", seed).hasSize(1);
        for (SerializabilityViolation finding :
            check(trace.script(trace.events.size()), room).findings()) {
          assertThat(isReal(finding.cycle(), trace)).as("seed %d: %s", seed, finding).isTrue();
        }
      }
    }
    assertThat(cyclic).isBetween(5_000, 17_000);
  }

  private static boolean isReal(List<Step> cycle, RandomTrace trace) {
    boolean real = cycle.size() > 1;
    for (int i = 0; i < cycle.size(); i++) {
      Step from = cycle.get(i);
      Step to = cycle.get((i + 1) % cycle.size());
      int[] targets = candidates(trace, to, to.in() == null ? 0 : to.in().event());
      real &=
          IntStream.of(candidates(trace, from, from.out() == null ? 0 : from.out().event()))
              .anyMatch(a -> IntStream.of(targets).anyMatch(b -> trace.orders(a, b)));
    }
    return real && cycle.stream().map(Step::began).distinct().count() == cycle.size();
  }

  /** The step's events, or only the one that it names. */
  private static int[] candidates(RandomTrace trace, Step step, long named) {
    return IntStream.range(0, trace.events.size())
        .filter(i -> trace.events.get(i).transaction() == step.began() - 1)
        .filter(i -> named == 0 || i == named - 1)
        .toArray();
  }

  @Test
  void anExportHasACycleExactlyIfItsSourceDoes(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("export");
    Checker checker = new Checker(CheckOptions.DEFAULTS);
    for (int seed = 0; seed < 400; seed++) {
      RandomTrace trace = new RandomTrace(seed);
      int sound = trace.serializablePrefix();
      int length = Math.min(trace.events.size(), sound + seed % 2);
      EventReader source =
          (input, budget, rest) -> {
            rest.accept(trace.script(length));
            rest.accept(trace.script(sound));
            return new InputDiagnostics(true, List.of(), List.of());
          };
      try (Writer out = Files.newBufferedWriter(file)) {
        new StdExport(out).write(file, source);
      }
      assertThat(checker.check(List.of(file)).verdict())
          .as("seed %d", seed)
          .isEqualTo(length > sound ? Verdict.VIOLATION : Verdict.OK);
    }
  }

  @Test
  void repeatsAreCountedAndAChainOfWritersIsCutShort() {
    Outcome outcome =
        check(
            sink -> {
              for (int object = 1; object <= 1000; object++) {
                sink.begin(0, object, 0, 1, 5);
                sink.access(0, READ, AccessMode.NONE, object, 0, 6);
                for (int thread = 1; thread < 20; thread++) {
                  ScriptedEvents.call(sink, thread, object, READ, WRITE);
                }
                sink.access(0, WRITE, AccessMode.NONE, object, 0, 7);
                sink.access(0, WRITE, AccessMode.NONE, object, 0, 8);
                sink.end(0);
              }
            });
    assertThat(outcome.findings())
        .extracting(SerializabilityViolation::occurrences)
        .containsExactly(1000L);
    assertThat(outcome.findings().get(0).cycle())
        .extracting(Step::call)
        .containsExactly("Ring.m1", "Ring.m0");
    assertThat(outcome.faulty()).isEqualTo(1000);
  }

  @Test
  void shortLivedObjectsAndThreadsAreDropped() {
    Outcome outcome = check(sink -> rounds(sink, 100_000, Integer.MAX_VALUE));
    assertThat(outcome.stopReason()).isNull();
    assertThat(outcome.findings()).isEmpty();
    assertThat(outcome.objects()).isEqualTo(100_000);
  }

  @Test
  void aCallThatStaysOpenKeepsOnlyWhatIsUsedAgain() {
    Outcome outcome =
        check(
            sink -> {
              precedeAll(sink);
              rounds(sink, 100_000, 4);
              sink.access(0, READ, AccessMode.NONE, 70_000, 0, 9);
            });
    assertThat(outcome.stopReason()).isNull();
    assertThat(outcome.findings()).hasSize(1);
  }

  @Test
  void whatMustBeKeptAndDoesNotFitStopsTheCheck() {
    Consumer<EventSink> twice =
        sink -> {
          precedeAll(sink);
          rounds(sink, 5_000, 4);
          rounds(sink, 5_000, 4);
        };
    assertThat(check(twice.andThen(sink -> sink.end(0))).stopReason()).contains("-Xmx");
    assertThat(check(twice).stopReason()).as("if the call is never heard of again").isNull();
  }

  @Test
  void theTimeRunsOut() {
    ScriptedEvents script = new ScriptedEvents(sink -> rounds(sink, 10, 4));
    assertThat(SerializabilityCheck.check(script, Budget.of(Duration.ZERO)).stopReason())
        .isEqualTo(Budget.OUT_OF_TIME);
  }

  private static void precedeAll(EventSink sink) {
    sink.begin(0, 0, 0, 0, 1);
    sink.access(0, WRITE, AccessMode.NONE, 0, 0, 1);
    for (int thread = 1; thread <= 4; thread++) {
      sink.access(thread, READ, AccessMode.NONE, 0, 0, 1);
    }
  }

  private static void rounds(EventSink sink, int objects, int threads) {
    for (int object = 1; object <= objects; object++) {
      ScriptedEvents.call(sink, 1 + object % threads, object, READ, WRITE);
      sink.access(1 + object % threads, READ, AccessMode.NONE, 0, 1, 3);
      ScriptedEvents.call(sink, 1 + (object + 1) % threads, object, READ);
    }
  }

  private static Outcome check(Consumer<EventSink> source) {
    return check(new ScriptedEvents(source), SMALL);
  }

  private static Outcome check(ScriptedEvents script, Room room) {
    return SerializabilityCheck.check(script, Budget.unlimited(), room);
  }
}
