package dev.lintrace.checker.analysis.linearizability.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Verdict;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.QuorumType;
import dev.lintrace.checker.oracle.Request;
import dev.lintrace.checker.oracle.Request.Reply;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuorumTreeTest {
  /** Histories that brute force can order are too short to grow deep trees. */
  @ParameterizedTest
  @ValueSource(strings = {"quorum-tree", "quorum-log"})
  void answersAsTheDefinitionDoesOnLongRuns(String name) {
    for (int seed = 0; seed < 500; seed++) {
      replay(Models.named(name, new ModelContext(null, false)), name, seed);
    }
  }

  private static <S> void replay(Model<S> model, String name, int seed) {
    Random random = new Random(seed);
    Function<Request, Reply> definition = new QuorumType(name, 0, 1).fresh();
    S state = model.empty();
    for (int i = 0; i < 150; i++) {
      Request request = new QuorumType(name, 0, 2 + i / 10).request(random, () -> 0, () -> 0);
      Operation call =
          Operation.of(
              0, request.name(), request.args(), definition.apply(request).outcome(), i, i);
      List<S> next = new ArrayList<>();
      model.semantics(call).steps().get(0).apply(state, next::add);
      assertThat(next).as("seed %d: %s on %s", seed, call, state).hasSize(1);
      state = next.get(0);
    }
  }

  @Test
  void onlyTheTreeHoldsANodeToItsParentsValue() {
    String[] calls = {"1-2 add 1 a 0 = true", "3-4 add 2 b 1 = true"};
    assertThat(verdict("quorum-tree", calls)).isInstanceOf(Violated.class);
    assertThat(verdict("quorum-log", calls)).isInstanceOf(Holds.class);
  }

  @Test
  void aRecordedMethodWithoutAResultMustSucceed() {
    assertThat(verdict("quorum-tree", "1-2 add 1 a 0", "3-4 commit 1")).isInstanceOf(Holds.class);
    assertThat(verdict("quorum-tree", "1-2 add 1 a 0", "3-4 add 2 b 0", "5-6 commit 1"))
        .isInstanceOf(Violated.class);
  }

  @Test
  void aCounterexampleKeepsToOneInstance() {
    Verdict verdict =
        verdict("quorum-tree", "1-2 add x 1 a 0", "3-4 add y 1 b 0", "5-6 add x 1 c 0");
    assertThat(((Violated) verdict).counterexample().operations())
        .extracting(call -> call.arg(0))
        .containsExactly("x", "x");
  }

  @Test
  void aRoundThatIsNoNumberIsNotDecided() {
    assertThat(verdict("quorum-log", "1-2 commit one = true"))
        .isInstanceOf(ObjectDecision.Undecided.class);
  }

  private static Verdict verdict(String model, String... calls) {
    return new ScriptedObject("Points", Object.class, calls)
        .model(model)
        .decide(Budget.unlimited())
        .verdict();
  }
}
