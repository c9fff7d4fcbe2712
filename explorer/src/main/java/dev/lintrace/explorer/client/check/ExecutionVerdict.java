package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.explorer.client.repair.ExecutionStatus;
import org.jspecify.annotations.Nullable;

/** What one execution shows. */
sealed interface ExecutionVerdict {
  ExecutionStatus status();

  /** Its history was checked for linearizability. */
  record Checked(ObjectDecision decision) implements ExecutionVerdict {
    @Nullable Counterexample counterexample() {
      return decision.verdict() instanceof ObjectDecision.Violated found
          ? found.counterexample()
          : null;
    }

    @Override
    public ExecutionStatus status() {
      if (decision.verdict() instanceof ObjectDecision.Holds) {
        return ExecutionStatus.PASSING;
      }
      return counterexample() == null ? ExecutionStatus.UNKNOWN : ExecutionStatus.FAILING;
    }
  }

  /** It went wrong in another way than by its results. */
  record Failed(ExecutionFault fault) implements ExecutionVerdict {
    @Override
    public ExecutionStatus status() {
      return ExecutionStatus.FAILING;
    }
  }

  /** Its history was not decided. */
  record Undecided(String reason) implements ExecutionVerdict {
    @Override
    public ExecutionStatus status() {
      return ExecutionStatus.UNKNOWN;
    }
  }

  /** A generated client blocked, as its calls also can when they run one at a time. */
  record Waiting(String method) implements ExecutionVerdict {
    @Override
    public ExecutionStatus status() {
      return ExecutionStatus.PASSING;
    }
  }
}
