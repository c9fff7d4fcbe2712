package dev.lintrace.checker.analysis.linearizability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.LoadedBatch;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The memory of a check is that of the budget which is passed in, whatever the heap holds. */
class BudgetedCheckTest {
  @Test
  void aSearchStopsAtTheBudgetsMemory() throws BadInputException {
    assertThat(check(Budget.unlimited()).verdict()).isEqualTo(Verdict.VIOLATION);
    assertThat(check(Budget.unlimited().withMemory(1_000, 1)).unknownReasons())
        .map(UnknownReason::reason)
        .containsExactly(Budget.OUT_OF_MEMORY);
  }

  /** Ten additions overlap, and a later read gives a sum that they cannot make. */
  private static InputResult check(Budget budget) throws BadInputException {
    History calls = new History();
    for (int thread = 1; thread <= 10; thread++) {
      calls.add(Operation.of(thread, "add", List.of(thread), Outcome.DONE, thread, 20 + thread));
    }
    calls.add(Operation.of(0, "read", List.of(), new Outcome.Returned(99), 40, 41));
    ObjectHistory counter = new ObjectHistory("c", null, ObjectOrigin.EMPTY, calls, "counter");
    LoadedObject object = new LoadedObject(counter, calls.size(), null, thread -> null);

    Tally tally = new Tally("input", Linearizability.PROPERTY);
    new LinearizabilityAnalysis(CheckOptions.DEFAULTS)
        .check(new LoadedBatch(List.of(object)), budget)
        .enter(tally);
    return tally.result();
  }
}
