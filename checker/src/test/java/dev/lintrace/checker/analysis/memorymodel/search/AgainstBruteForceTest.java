package dev.lintrace.checker.analysis.memorymodel.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly.Delay;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgainstBruteForceTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 600);
  private static final List<MemoryExecution> EXECUTIONS =
      IntStream.range(0, SEEDS).mapToObj(RandomExecutions::of).toList();

  @Test
  void verdictsAgreeWithAndWithoutClosure() {
    int[] byStrongestModel = new int[4];
    for (int seed = 0; seed < SEEDS; seed++) {
      MemoryExecution execution = EXECUTIONS.get(seed);
      ExecutionIndex accesses = new ExecutionIndex(execution, new BitSet());
      int refusals = 0;
      for (MemoryModel model : MemoryModel.values()) {
        boolean expected = runs(execution, model);
        WitnessSearch bare =
            new WitnessSearch(
                accesses, new ConstraintGraph(accesses, model, Long.MAX_VALUE), meter());
        assertThat(
                List.of(
                    new ConsistencyCheck(execution, model, meter()).holds(),
                    bare.run(Long.MAX_VALUE) == WitnessSearch.Outcome.ALLOWED))
            .as("seed %d, %s", seed, model)
            .containsOnly(expected);
        WitnessSearch nearSighted =
            new WitnessSearch(
                accesses, new ConstraintGraph(accesses, model, Long.MAX_VALUE), meter(), 1);
        assertThat(expected || nearSighted.run(Long.MAX_VALUE) == WitnessSearch.Outcome.FORBIDDEN)
            .as("seed %d, %s", seed, model)
            .isTrue();
        refusals += expected ? 0 : 1;
      }
      byStrongestModel[refusals]++;
    }
    assertThat(byStrongestModel[0]).as("SC").isGreaterThan(SEEDS / 5);
    assertThat(byStrongestModel[1]).as("TSO, not SC").isGreaterThan(SEEDS / 25);
    assertThat(byStrongestModel[2]).as("PSO, not TSO").isGreaterThan(SEEDS / 25);
    assertThat(byStrongestModel[3]).as("none").isGreaterThan(SEEDS / 10);
  }

  @Test
  void everySliceOfAnAllowedExecutionIsAllowed() {
    Random random = new Random(1);
    for (int seed = 0; seed < SEEDS; seed++) {
      MemoryExecution execution = EXECUTIONS.get(seed);
      MemoryModel model = MemoryModel.values()[random.nextInt(3)];
      if (new ConsistencyCheck(execution, model, meter()).holds()) {
        ExecutionSlicer slicer = new ExecutionSlicer(new ExecutionIndex(execution, new BitSet()));
        BitSet items = slicer.everything();
        while (!items.isEmpty()) {
          items.clear(items.stream().toArray()[random.nextInt(items.cardinality())]);
          ConsistencyCheck decision =
              new ConsistencyCheck(slicer.cut(items).accesses(), model, meter());
          assertThat(decision.holds()).as("seed %d, items %s", seed, items).isTrue();
        }
      }
    }
  }

  @Test
  void anomaliesAreForbiddenAndTheirDelaysAreTheMissingFences() {
    for (int seed = 0; seed < SEEDS; seed++) {
      MemoryExecution execution = EXECUTIONS.get(seed);
      if (new ConsistencyCheck(execution, MemoryModel.SC, meter()).holds()) {
        continue;
      }
      Anomaly anomaly = new ConsistencyCheck(execution, MemoryModel.SC, meter()).explain(meter());
      String what = "seed " + seed + ", " + anomaly;
      MemoryExecution shown = rebuilt(execution, anomaly, List.of());
      MemoryModel allowedBy = anomaly.allowedBy();
      if (allowedBy == null) {
        assertThat(runs(shown, MemoryModel.PSO)).as(what).isFalse();
        assertThat(runs(execution, MemoryModel.PSO)).as(what).isFalse();
        assertThat(anomaly.delays()).as(what).isEmpty();
        continue;
      }
      MemoryModel stronger = allowedBy == MemoryModel.PSO ? MemoryModel.TSO : MemoryModel.SC;
      assertThat(runs(execution, allowedBy)).as(what).isTrue();
      assertThat(runs(shown, stronger)).as(what).isFalse();
      assertThat(runs(rebuilt(execution, anomaly, anomaly.delays()), allowedBy)).as(what).isFalse();
      assertThat(runs(rebuilt(execution, all(execution), anomaly.delays()), allowedBy))
          .as(what)
          .isFalse();
      for (Delay delay : anomaly.delays()) {
        assertThat(anomaly.events()).as(what).contains(delay.store(), delay.overtaker());
        assertThat(execution.kind(delay.store())).as(what).isEqualTo(EventKind.WRITE);
        assertThat(between(execution, delay))
            .as(what)
            .doesNotContain(
                EventKind.FENCE,
                EventKind.SYNC_POINT,
                allowedBy == MemoryModel.PSO ? EventKind.STORE_FENCE : EventKind.UPDATE);
      }
    }
  }

  private static List<EventKind> between(MemoryExecution execution, Delay delay) {
    return IntStream.range(delay.store(), delay.overtaker())
        .filter(event -> execution.thread(event) == execution.thread(delay.store()))
        .mapToObj(execution::kind)
        .toList();
  }

  private static Anomaly all(MemoryExecution execution) {
    List<Integer> locations = IntStream.range(0, execution.locations()).boxed().toList();
    List<Integer> events = IntStream.range(0, execution.size()).boxed().toList();
    return new Anomaly(events, locations, locations, null, List.of(), false);
  }

  private static MemoryExecution rebuilt(
      MemoryExecution whole, Anomaly anomaly, List<Delay> fenced) {
    MemoryExecution out = new MemoryExecution();
    for (int event : anomaly.events()) {
      out.add(
          whole.thread(event),
          whole.kind(event),
          whole.location(event),
          whole.value(event),
          whole.written(event));
      if (fenced.stream().anyMatch(delay -> delay.store() == event)) {
        out.fence(whole.thread(event));
      }
    }
    anomaly.initials().forEach(at -> whole.initial(at).ifPresent(value -> out.initial(at, value)));
    anomaly.lasts().forEach(at -> whole.last(at).ifPresent(value -> out.last(at, value)));
    return out;
  }

  private static boolean runs(MemoryExecution execution, MemoryModel model) {
    return new StoreBufferMachine(execution, model).canRun();
  }

  private static WorkMeter meter() {
    return Budget.unlimited().meter();
  }
}
