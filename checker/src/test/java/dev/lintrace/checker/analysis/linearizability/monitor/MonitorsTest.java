package dev.lintrace.checker.analysis.linearizability.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.analysis.linearizability.search.MetastateSweep;
import dev.lintrace.checker.analysis.linearizability.subhistory.HistoryInterpreter;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.oracle.Request;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each monitor against brute force, and on longer histories against the sweep. */
class MonitorsTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 600);

  @ParameterizedTest
  @EnumSource
  void givesTheVerdictOfBruteForce(MonitoredType type) {
    int named = 0;
    int violations = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      boolean keyed = List.of("set", "map", "register").contains(type.model());
      List<Integer> contents = keyed || seed % 4 > 0 ? List.of() : List.of(100, -1);
      List<Request> setup = type.filling(contents);
      List<Operation> calls = shape(random, 8, 0.4).after(setup, type, random);
      ObjectOrigin origin =
          contents.isEmpty() ? ObjectOrigin.EMPTY : new ObjectOrigin.Given(contents);
      ObjectDecision decision =
          new ObjectCheck(new CheckSettings(type.model(), true, method -> false))
              .decide(
                  new ObjectHistory("object", null, origin, History.of(calls)), Budget.unlimited());

      boolean legal = BruteForce.linearizable(type, setup, calls);
      assertThat(decision.verdict())
          .as("seed %d: %s", seed, calls)
          .isInstanceOf(legal ? Holds.class : Violated.class);
      if (decision.verdict() instanceof Violated violated) {
        List<Operation> shrunk = violated.counterexample().operations();
        assertThat(BruteForce.linearizable(type, setup, shrunk)).as("seed %d", seed).isFalse();
        violations++;
      }
      named += decision.methods().equals(Set.of(type.method())) ? 1 : 0;
    }
    assertThat(violations).isGreaterThan(SEEDS / 20);
    // A stack that is only pushed to, or only popped, passes for a queue.
    assertThat(named).isGreaterThan(SEEDS * 7 / 10);
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithTheSweepOnLongerHistoriesAndTheirBeginnings(MonitoredType type) {
    int decided = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      History history = History.of(shape(random, 24, 0.1).of(type, random));
      long until = random.nextBoolean() ? Operation.NEVER : random.nextInt(30);
      Model<?> model = Models.named(type.model(), new ModelContext(null, true));
      decided += agrees(model, history, until, seed) ? 1 : 0;
    }
    assertThat(decided).isGreaterThan(SEEDS * 9 / 10);
  }

  private static RandomHistory shape(Random random, int mostCalls, double faults) {
    int calls = 4 + random.nextInt(mostCalls - 2);
    return new RandomHistory(calls, false, random.nextBoolean() ? 0.2 : 0, faults);
  }

  /** False if no monitor gives an answer. */
  private static <S> boolean agrees(Model<S> model, History history, long until, int seed) {
    WorkMeter meter = Budget.unlimited().meter();
    HistoryInterpreter<S> interpreter =
        new HistoryInterpreter<>(model, history, any -> false, meter);
    for (List<TimedStep<S>> steps : interpreter.partitions().values()) {
      Subhistory<S> subhistory = new Subhistory<>(model.empty(), steps).until(until);
      SubhistoryResult<S> answer = Monitors.solve(subhistory, meter);
      if (answer == null) {
        return false;
      }
      Subhistory<S> illegal = answer.illegalPart();
      assertThat(illegal == null)
          .as("seed %d: %s", seed, subhistory)
          .isEqualTo(legal(subhistory, meter));
      assertThat(illegal != null && legal(illegal, meter)).as("seed %d's part", seed).isFalse();
    }
    return true;
  }

  private static <S> boolean legal(Subhistory<S> subhistory, WorkMeter meter) {
    return !MetastateSweep.finalStates(subhistory, meter).isEmpty();
  }
}
