package dev.lintrace.checker.analysis.linearizability.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.counterexample.CounterexampleShrinker;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Verdict;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.analysis.linearizability.subhistory.HistoryInterpreter;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.FileType;
import dev.lintrace.checker.oracle.JdkType;
import dev.lintrace.checker.oracle.QuorumType;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.oracle.Request;
import dev.lintrace.checker.oracle.SnapshotType;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the whole check of an object against brute force, on seeded random histories. */
class AgreementTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 500);

  static List<? extends DataType> types() {
    List<DataType> types = new ArrayList<>(JdkType.ALL);
    types.addAll(FileType.ALL);
    types.add(new SnapshotType(3, null));
    types.add(new QuorumType("quorum-tree", 0, 3));
    types.add(new QuorumType("quorum-log", 2, 2));
    return types;
  }

  @ParameterizedTest
  @MethodSource("types")
  void givesTheVerdictOfBruteForce(DataType type) {
    int violations = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Operation> calls = RandomHistory.mixed(random, 0.4).of(type, random);
      Verdict verdict = decide(type, calls, ObjectOrigin.EMPTY, true, "");
      if (BruteForce.linearizable(type, calls)) {
        assertThat(verdict).as("seed %d: %s", seed, calls).isInstanceOf(Holds.class);
      } else if (calls.stream().noneMatch(type::isCheckedInPart)) {
        assertThat(verdict).as("seed %d: %s", seed, calls).isInstanceOf(Violated.class);
        List<Operation> shrunk = ((Violated) verdict).counterexample().operations();
        assertThat(calls).containsAll(shrunk);
        assertThat(BruteForce.linearizable(type, shrunk)).as("seed %d shrunk", seed).isFalse();
        violations++;
      }
    }
    assertThat(violations).isGreaterThan(SEEDS / 50);
  }

  @ParameterizedTest
  @MethodSource("types")
  void reportsNoViolationForWhatWasNotRecorded(DataType type) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Request> unseen =
          Stream.generate(() -> type.request(random, () -> 1 + random.nextInt(3), () -> 1))
              .limit(random.nextInt(6))
              .toList();
      List<Operation> calls = RandomHistory.mixed(random, 0).after(unseen, type, random);
      String ignored = random.nextBoolean() ? calls.get(0).name() : "";
      ObjectOrigin origin = unseen.isEmpty() ? ObjectOrigin.EMPTY : ObjectOrigin.UNKNOWN;
      assertThat(decide(type, calls, origin, random.nextBoolean(), ignored))
          .as("seed %d, ignoring %s: %s", seed, ignored, calls)
          .isNotInstanceOf(Violated.class);
    }
  }

  @ParameterizedTest
  @MethodSource("types")
  void noCutMakesALegalProblemIllegal(DataType type) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      History history = History.of(RandomHistory.mixed(random, 0).of(type, random));
      shrinkInVain(Models.named(type.model(), new ModelContext(null, true)), history, seed);
    }
  }

  /** The shrinker keeps a cut only if the rest is illegal, so here it must keep none. */
  private static <S> void shrinkInVain(Model<S> model, History history, int seed) {
    Budget budget = Budget.unlimited();
    HistoryInterpreter<S> interpreter =
        new HistoryInterpreter<>(model, history, method -> false, budget.meter());
    for (List<TimedStep<S>> steps : interpreter.partitions().values()) {
      Subhistory<S> legal = new Subhistory<>(model.empty(), new ArrayList<>(steps));
      assertThat(CounterexampleShrinker.shrink(model, legal, false, budget))
          .as("seed %d", seed)
          .isSameAs(legal);
    }
  }

  private static Verdict decide(
      DataType type, List<Operation> calls, ObjectOrigin origin, boolean strict, String ignored) {
    CheckSettings settings =
        new CheckSettings(type.model(), strict, method -> method.name().equals(ignored));
    ObjectHistory object = new ObjectHistory("object", null, origin, History.of(calls));
    return new ObjectCheck(settings).decide(object, Budget.unlimited()).verdict();
  }
}
