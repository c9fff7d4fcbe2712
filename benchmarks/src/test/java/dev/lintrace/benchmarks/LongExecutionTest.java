package dev.lintrace.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.memorymodel.search.ConsistencyCheck;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.MemoryExecution;
import org.junit.jupiter.api.Test;

class LongExecutionTest {
  private static final int ACCESSES = 32_768;

  private final RandomTsoExecution run =
      new RandomTsoExecution(1, ACCESSES, 4, 4, RandomTsoExecution.UNIQUE);
  private final WorkMeter linear = Budget.unlimited().meter(100L * ACCESSES);

  @Test
  void aRunOfATsoMachineIsTsoAndNotSc() {
    MemoryExecution execution = run.execution();
    assertThat(new ConsistencyCheck(execution, MemoryModel.TSO, linear).holds()).isTrue();
    assertThat(new ConsistencyCheck(execution, MemoryModel.SC, linear).holds()).isFalse();
  }

  @Test
  void valuesMayRecur() {
    MemoryExecution execution = new RandomTsoExecution(1, ACCESSES, 4, 4, 256).execution();
    assertThat(new ConsistencyCheck(execution, MemoryModel.TSO, linear).holds()).isTrue();
  }

  @Test
  void aStaleReadIsShrunkToAFewAccesses() {
    MemoryExecution execution = run.withStaleRead().execution();
    assertThat(new ConsistencyCheck(execution, MemoryModel.TSO, linear).explain(linear).events())
        .hasSizeBetween(2, 8);
  }
}
