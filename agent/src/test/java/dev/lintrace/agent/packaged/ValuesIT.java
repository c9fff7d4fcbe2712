package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.agent.packaged.TracedEpochs.Burst;
import dev.lintrace.agent.packaged.TracedEpochs.Seen;
import dev.lintrace.e2e.targets.EveryValue;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.SlowPath;
import dev.lintrace.recorder.format.StepCode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

class ValuesIT {
  private static final String OPTIONS = "fields=values,trace=" + EveryValue.class.getName() + "$*";

  @TempDir Path folder;

  @OnEachJdk
  void accessesAreRecordedInBurstsWithTheirValues(InstalledJdk jdk) throws Exception {
    InstalledJdk.Run run = jdk.run(folder, OPTIONS, EveryValue.class);
    assertThat(run.trace().notes(NoteKind.ACCESSES_NOT_WOVEN)).isEmpty();
    assertThat(run.out()).contains("collected: true");
    TracedEpochs bursts = TracedEpochs.of(run);

    eachLineHasItsSteps(bursts);
    newObjectsAreAnnounced(bursts);
    ticketsAreDense(bursts);
    onlySlowPathsAreMarked(bursts);
    onlyABlockedThreadLeavesItsBurstOpen(bursts);
  }

  @OnSomeJdk
  void noiseMarksACallAndChangesNoStep(InstalledJdk jdk) throws Exception {
    TracedEpochs bursts = TracedEpochs.of(jdk.run(folder, OPTIONS + ",noise=1", EveryValue.class));

    eachLineHasItsSteps(bursts);
    assertThat(bursts.in("handles"))
        .map(burst -> burst.marks)
        .containsExactly(SlowPath.NOISE.bit());
  }

  private static void eachLineHasItsSteps(TracedEpochs bursts) throws Exception {
    Map<Integer, String> recorded = new TreeMap<>();
    for (Seen seen : bursts.steps()) {
      if (seen.place() != 0 && bursts.site(seen).className().endsWith("$Cell")) {
        recorded.merge(bursts.site(seen).line(), bursts.describe(seen), (a, b) -> a + ", " + b);
      }
    }
    assertThat(recorded).isEqualTo(AccessesIT.arrows(EveryValue.class));
  }

  private static void newObjectsAreAnnounced(TracedEpochs bursts) {
    long cell = bursts.in("fields").get(0).steps.get(0).owner();
    assertThat(bursts.steps())
        .filteredOn(seen -> seen.owner() == cell)
        .map(Seen::step)
        .startsWith(StepCode.FRESH)
        .containsOnlyOnce(StepCode.FRESH);
    assertThat(bursts.steps()).map(bursts::describe).contains("KEPT sum");
  }

  private static void ticketsAreDense(TracedEpochs bursts) {
    long[] tickets =
        bursts.all.stream()
            .flatMapToLong(burst -> LongStream.of(burst.begin, burst.end))
            .filter(ticket -> ticket != 0)
            .sorted()
            .toArray();
    assertThat(tickets).isEqualTo(LongStream.rangeClosed(1, tickets.length).toArray());
  }

  private static void onlySlowPathsAreMarked(TracedEpochs bursts) {
    for (String method : List.of("fields", "handles", "atomics", "spin")) {
      assertThat(bursts.in(method)).as(method).hasSize(1);
    }
    assertThat(Stream.of("handles", "atomics", "spin").map(bursts::in))
        .allMatch(call -> call.get(0).marks == 0);
    List<Burst> overflow = bursts.in("overflow");
    assertThat(overflow).map(burst -> burst.marks).containsExactly(SlowPath.FULL_BUFFER.bit(), 0);
    assertThat(overflow.stream().flatMap(burst -> burst.steps.stream()))
        .map(seen -> seen.values()[0])
        .isEqualTo(LongStream.range(0, EveryValue.TALLIES).boxed().toList());
    assertThat(bursts.in("nest"))
        .map(burst -> burst.marks)
        .containsExactly(SlowPath.NESTED_CALL.bit());
    assertThat(bursts.in("meet"))
        .map(burst -> burst.marks)
        .containsExactly(SlowPath.NESTED_CALL.bit() | SlowPath.LINKING.bit());
  }

  private static void onlyABlockedThreadLeavesItsBurstOpen(TracedEpochs bursts) {
    assertThat(bursts.all).filteredOn(burst -> burst.end == 0).isEqualTo(bursts.in("block"));
    assertThat(bursts.in("block")).hasSize(1);
    assertThat(bursts.in("park").get(0).steps).map(bursts::describe).contains("WRITE tally 3");
    assertThat(bursts.in("exit").get(0).steps).map(bursts::describe).contains("WRITE tally 5");
  }
}
