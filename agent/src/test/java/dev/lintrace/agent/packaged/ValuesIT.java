package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.agent.packaged.TracedEpochs.Epoch;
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
  void accessesAreRecordedInEpochsWithTheirValues(InstalledJdk jdk) throws Exception {
    InstalledJdk.Run run = jdk.run(folder, OPTIONS, EveryValue.class);
    assertThat(run.trace().notes(NoteKind.ACCESSES_NOT_WOVEN)).isEmpty();
    assertThat(run.out()).contains("collected: true");
    TracedEpochs epochs = TracedEpochs.of(run);

    eachLineHasItsSteps(epochs);
    newObjectsAreAnnounced(epochs);
    timestampsAreDense(epochs);
    onlySlowPathsAreMarked(epochs);
    onlyABlockedThreadLeavesItsEpochOpen(epochs);
  }

  @OnSomeJdk
  void noiseMarksACallAndChangesNoStep(InstalledJdk jdk) throws Exception {
    TracedEpochs epochs = TracedEpochs.of(jdk.run(folder, OPTIONS + ",noise=1", EveryValue.class));

    eachLineHasItsSteps(epochs);
    assertThat(epochs.in("handles"))
        .map(epoch -> epoch.marks)
        .containsExactly(SlowPath.NOISE.bit());
  }

  private static void eachLineHasItsSteps(TracedEpochs epochs) throws Exception {
    Map<Integer, String> recorded = new TreeMap<>();
    for (Seen seen : epochs.steps()) {
      if (seen.place() != 0 && epochs.site(seen).className().endsWith("$Cell")) {
        recorded.merge(epochs.site(seen).line(), epochs.describe(seen), (a, b) -> a + ", " + b);
      }
    }
    assertThat(recorded).isEqualTo(AccessesIT.arrows(EveryValue.class));
  }

  private static void newObjectsAreAnnounced(TracedEpochs epochs) {
    long cell = epochs.in("fields").get(0).steps.get(0).owner();
    assertThat(epochs.steps())
        .filteredOn(seen -> seen.owner() == cell)
        .map(Seen::step)
        .startsWith(StepCode.FRESH)
        .containsOnlyOnce(StepCode.FRESH);
    assertThat(epochs.steps()).map(epochs::describe).contains("KEPT sum");
  }

  private static void timestampsAreDense(TracedEpochs epochs) {
    long[] timestamps =
        epochs.all.stream()
            .flatMapToLong(epoch -> LongStream.of(epoch.begin, epoch.end))
            .filter(timestamp -> timestamp != 0)
            .sorted()
            .toArray();
    assertThat(timestamps).isEqualTo(LongStream.rangeClosed(1, timestamps.length).toArray());
  }

  private static void onlySlowPathsAreMarked(TracedEpochs epochs) {
    for (String method : List.of("fields", "handles", "atomics", "spin")) {
      assertThat(epochs.in(method)).as(method).hasSize(1);
    }
    assertThat(Stream.of("handles", "atomics", "spin").map(epochs::in))
        .allMatch(call -> call.get(0).marks == 0);
    List<Epoch> overflow = epochs.in("overflow");
    assertThat(overflow).map(epoch -> epoch.marks).containsExactly(SlowPath.FULL_BUFFER.bit(), 0);
    assertThat(overflow.stream().flatMap(epoch -> epoch.steps.stream()))
        .map(seen -> seen.values()[0])
        .isEqualTo(LongStream.range(0, EveryValue.TALLIES).boxed().toList());
    assertThat(epochs.in("nest"))
        .map(epoch -> epoch.marks)
        .containsExactly(SlowPath.NESTED_CALL.bit());
    assertThat(epochs.in("meet"))
        .map(epoch -> epoch.marks)
        .containsExactly(SlowPath.NESTED_CALL.bit() | SlowPath.LINKING.bit());
  }

  private static void onlyABlockedThreadLeavesItsEpochOpen(TracedEpochs epochs) {
    assertThat(epochs.all).filteredOn(epoch -> epoch.end == 0).isEqualTo(epochs.in("block"));
    assertThat(epochs.in("block")).hasSize(1);
    assertThat(epochs.in("park").get(0).steps).map(epochs::describe).contains("WRITE tally 3");
    assertThat(epochs.in("exit").get(0).steps).map(epochs::describe).contains("WRITE tally 5");
  }
}
