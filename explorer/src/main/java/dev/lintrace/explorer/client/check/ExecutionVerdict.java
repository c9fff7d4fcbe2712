package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.result.Verdict;
import org.jspecify.annotations.Nullable;

/** What one execution shows. */
sealed interface ExecutionVerdict {
  default Verdict status() {
    if (this instanceof Checked checked) {
      boolean holds = checked.decision.verdict() instanceof ObjectDecision.Holds;
      return holds
          ? Verdict.OK
          : checked.counterexample() == null ? Verdict.UNKNOWN : Verdict.VIOLATION;
    }
    return this instanceof Failed
        ? Verdict.VIOLATION
        : this instanceof Waiting ? Verdict.OK : Verdict.UNKNOWN;
  }

  /** Its history was checked for linearizability. */
  record Checked(ObjectDecision decision) implements ExecutionVerdict {
    @Nullable Counterexample counterexample() {
      return decision.verdict() instanceof ObjectDecision.Violated found
          ? found.counterexample()
          : null;
    }
  }

  /** It went wrong in another way than by its results. */
  record Failed(ExecutionFault fault) implements ExecutionVerdict {}

  /** Its history was not decided. */
  record Undecided(String reason) implements ExecutionVerdict {}

  /** A generated client blocked, as its calls also can when they run one at a time. */
  record Waiting(String method) implements ExecutionVerdict {}
}
