package dev.lintrace.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs in a heap of 1 GB. */
class LongHistoryTest {
  private static final int MILLION = 1_000_000;
  private static final int CALLS = Integer.getInteger("lintrace.calls", 20_000);

  static List<Workload> workloads() {
    List<Workload> loads = new ArrayList<>();
    for (Workload.Type type : Workload.Type.values()) {
      loads.add(new Workload(type, MILLION, MILLION / 10, 3, Workload.Fault.SWAPPED));
      for (Workload.Fault fault : Workload.Fault.values()) {
        for (int crashes : new int[] {0, 5}) {
          loads.add(new Workload(type, CALLS, 3, crashes, fault));
          loads.add(new Workload(type, CALLS, CALLS / 10, crashes, fault));
        }
      }
    }
    return loads;
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void isDecidedByAMonitor(Workload load) {
    ObjectDecision decision = load.decide(load.history());

    assertThat(decision.methods()).containsExactly(load.type().model + " monitor");
    assertThat(decision.overlapping()).isGreaterThan(load.calls() * 3L / 4);
    if (load.fault() == Workload.Fault.NONE) {
      assertThat(decision.verdict()).isInstanceOf(Holds.class);
    } else {
      assertThat(decision.verdict()).isInstanceOf(Violated.class);
      assertThat(((Violated) decision.verdict()).counterexample().operations())
          .hasSizeBetween(1, 10);
    }
  }
}
