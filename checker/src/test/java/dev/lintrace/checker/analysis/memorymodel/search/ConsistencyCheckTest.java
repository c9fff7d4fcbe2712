package dev.lintrace.checker.analysis.memorymodel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly.Delay;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import org.junit.jupiter.api.Test;

class ConsistencyCheckTest {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int LOCK = 2;

  private final MemoryExecution run =
      new MemoryExecution().initial(X, 0).initial(Y, 0).initial(LOCK, 0);

  @Test
  void onlyTheSideWithoutAFenceIsBlamed() {
    run.write(0, X, 1);
    run.fence(0);
    run.read(0, Y, 0);
    Delay delay = new Delay(run.write(1, Y, 1), run.read(1, X, 0));
    Anomaly anomaly = explain();
    assertThat(anomaly.allowedBy()).isEqualTo(MemoryModel.TSO);
    assertThat(anomaly.delays()).containsExactly(delay);
    assertThat(anomaly.events()).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void aViolationStandsThoughNoBudgetIsLeftToExplainIt() {
    run.write(0, X, 1);
    run.read(0, Y, 0);
    run.write(1, Y, 1);
    run.read(1, X, 0);
    Budget budget = Budget.unlimited();
    Anomaly anomaly =
        new ConsistencyCheck(run, MemoryModel.SC, budget.meter()).explain(budget.meter(0));
    assertThat(anomaly.events()).containsExactly(0, 1, 2, 3);
    assertThat(anomaly.weakerUndecided()).isTrue();
    assertThat(anomaly.delays()).isEmpty();
  }

  @Test
  void aSpinLoopShrinksToItsLastRead() {
    Delay delay = new Delay(run.write(0, X, 1), run.write(0, Y, 1));
    for (int spin = 0; spin < 10_000; spin++) {
      run.read(1, Y, 0);
    }
    int flag = run.read(1, Y, 1);
    int data = run.read(1, X, 0);
    Anomaly anomaly = explain();
    assertThat(anomaly.allowedBy()).isEqualTo(MemoryModel.PSO);
    assertThat(anomaly.delays()).containsExactly(delay);
    assertThat(anomaly.events()).containsExactly(0, 1, flag, data);
  }

  @Test
  void aLostUpdateIsShownWithoutTheCountThatLedToIt() {
    for (int count = 0; count < 1_000; count++) {
      run.update(count % 3, X, count, count + 1);
    }
    run.update(3, X, 700, 701);
    assertThat(explain().events()).hasSizeLessThanOrEqualTo(4).contains(700, 1_000);
  }

  @Test
  void aLockCostsLinearWork() {
    countUnderLock();
    for (MemoryModel model : MemoryModel.values()) {
      assertThat(
              new ConsistencyCheck(run, model, Budget.unlimited().meter(20L * run.size())).holds())
          .isTrue();
    }
  }

  @Test
  void aSpentBudgetIsNoVerdict() {
    countUnderLock();
    assertThatThrownBy(
            () -> new ConsistencyCheck(run, MemoryModel.TSO, Budget.unlimited().meter(100)).holds())
        .isInstanceOf(Budget.Exhausted.class);
  }

  private void countUnderLock() {
    for (int count = 0; count < 4_000; count++) {
      int thread = count * count / 7 % 4;
      run.update(thread, LOCK, 0, 1);
      run.read(thread, X, count);
      run.write(thread, X, count + 1);
      run.add(thread, EventKind.STORE_FENCE, MemoryExecution.NOWHERE, 0, 0);
      run.write(thread, LOCK, 0);
    }
  }

  private Anomaly explain() {
    return new ConsistencyCheck(run, MemoryModel.SC, Budget.unlimited().meter())
        .explain(Budget.unlimited().meter());
  }
}
