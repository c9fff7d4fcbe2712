package dev.lintrace.checker.analysis.linearizability.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.DescendingNumber;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColumnarFastPathTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 600);

  @ParameterizedTest
  @EnumSource(
      names = {"REGISTER", "MAP"},
      mode = EnumSource.Mode.EXCLUDE)
  void provesMostLegalHistoriesAndNoOthers(MonitoredType type) {
    int legal = 0;
    int proved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      RandomHistory shape =
          new RandomHistory(4 + random.nextInt(6), seed % 8 == 0, seed % 3 == 0 ? 0.2 : 0, 0.4);
      List<Operation> calls = shape.of(type, random);
      boolean isLegal = BruteForce.linearizable(type, List.of(), calls);
      boolean isProved = provesLinearizable(type.model(), calls);
      assertThat(isProved && !isLegal).as("seed %d: %s", seed, calls).isFalse();
      legal += isLegal ? 1 : 0;
      proved += isProved ? 1 : 0;
    }
    assertThat(legal).isLessThan(SEEDS * 19 / 20);
    assertThat(proved).isGreaterThan(legal * 6 / 10);
  }

  @Test
  void keepsTheKeysOfASetApart() {
    Operation added = call("add", 1, true, 1);
    assertThat(
            provesLinearizable(
                "set", List.of(added, call("add", 2, true, 2), call("remove", 1, true, 3))))
        .isTrue();
    assertThat(provesLinearizable("set", List.of(added, call("contains", 2, true, 2)))).isFalse();
    assertThat(provesLinearizable("set", List.of(call("remove", 2, true, 0), added))).isFalse();
    assertThat(provesLinearizable("set", List.of(added, call("remove", 1L, true, 2)))).isFalse();
  }

  @Test
  void takesNoSizeForAnElement() {
    assertThat(
            provesLinearizable(
                "queue", List.of(call("size", null, 0, 1), call("size", null, 3, 2))))
        .isFalse();
  }

  @Test
  void ranksNumbersOfAnyBox() {
    assertThat(pollsFirst(-5, 1L << 40)).isTrue();
    assertThat(pollsFirst(1L << 40, -5)).isFalse();
    assertThat(pollsFirst(new DescendingNumber(7), new DescendingNumber(-7))).isTrue();
    assertThat(pollsFirst(new DescendingNumber(-7), new DescendingNumber(7))).isFalse();
  }

  private static boolean pollsFirst(Object polled, Object left) {
    return provesLinearizable(
        "priority-queue",
        List.of(
            call("offer", left, true, 1),
            call("offer", polled, true, 2),
            call("poll", null, polled, 3)));
  }

  private static Operation call(String name, Object argument, Object result, long time) {
    List<Object> args = argument == null ? List.of() : List.of(argument);
    return Operation.of(0, name, args, new Outcome.Returned(result), time, time);
  }

  private static boolean provesLinearizable(String model, List<Operation> calls) {
    ModelContext strict = new ModelContext(null, true);
    return ColumnarFastPath.by(
            Models.named(model, strict), History.of(calls), any -> false, Budget.unlimited())
        != null;
  }
}
