package dev.lintrace.checker.analysis.memorymodel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.analysis.memorymodel.search.ConsistencyCheck;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OrderingCycleTest {
  private static final List<Integer> LOCATIONS = List.of(0, 1);

  @ParameterizedTest
  @EnumSource
  void noReasonIsGivenAgainstWhatTheModelAllows(MemoryModel model) {
    SplittableRandom random = new SplittableRandom(7);
    int allowed = 0;
    int explained = 0;
    int rounds = 4_000;
    for (int round = 0; round < rounds; round++) {
      MemoryExecution run = random(random);
      List<Integer> events = IntStream.range(0, run.size()).boxed().toList();
      Anomaly whole = new Anomaly(events, LOCATIONS, LOCATIONS, null, List.of(), false);
      boolean hasReason = !OrderingCycle.in(run, model, whole).isEmpty();
      if (new ConsistencyCheck(run, model, Budget.unlimited().meter()).holds()) {
        allowed++;
        assertThat(hasReason).as("round %s", round).isFalse();
        assertThat(UnrecordedWrites.writtenUnseen(run)).as("round %s", round).isEmpty();
      }
      explained += hasReason ? 1 : 0;
    }
    assertThat(allowed).isGreaterThan(rounds / 5);
    assertThat(explained).isGreaterThan((rounds - allowed) / 2);
  }

  /** Each read sees the first value or some written one, a later write's included. */
  private static MemoryExecution random(SplittableRandom random) {
    int[] kinds = random.ints(4 + random.nextInt(6), 0, 13).toArray();
    int[] locations = random.ints(kinds.length, 0, LOCATIONS.size()).toArray();
    int[] writes = new int[LOCATIONS.size()];
    for (int i = 0; i < kinds.length; i++) {
      writes[locations[i]] += kinds[i] < 5 ? 1 : 0;
    }
    int[] written = new int[LOCATIONS.size()];
    int threads = 2 + random.nextInt(2);
    MemoryExecution run = new MemoryExecution();
    for (int i = 0; i < kinds.length; i++) {
      int thread = random.nextInt(threads);
      int at = locations[i];
      int seen = random.nextInt(writes[at] + 1);
      switch (kinds[i]) {
        case 0, 1, 2, 3 -> run.write(thread, at, ++written[at]);
        case 4 -> run.update(thread, at, seen, ++written[at]);
        case 5 -> run.fence(thread);
        case 6 -> run.add(thread, EventKind.STORE_FENCE, MemoryExecution.NOWHERE, 0, 0);
        case 7 -> run.syncPoint(thread, i);
        case 8 -> run.add(thread, EventKind.FAILED_CAS, at, seen, 0);
        default -> run.read(thread, at, seen);
      }
    }
    for (int at : LOCATIONS) {
      if (random.nextInt(8) > 0) {
        run.initial(at, 0);
      }
      if (random.nextInt(3) == 0 && writes[at] > 0) {
        run.last(at, 1 + random.nextInt(writes[at]));
      }
    }
    return run.initial(1, 0);
  }
}
