package dev.lintrace.explorer.judge;

import dev.lintrace.checker.analysis.linearizability.search.Counterexample;
import dev.lintrace.checker.analysis.linearizability.search.Decision;
import dev.lintrace.checker.result.Fault;
import dev.lintrace.explorer.repair.Ruling;
import org.jspecify.annotations.Nullable;

/** What one execution shows. */
sealed interface Judgement {
  Ruling ruling();

  /** The checker's word on its history. */
  record Checked(Decision decision) implements Judgement {
    @Nullable Counterexample counterexample() {
      return decision.verdict() instanceof Decision.Violated found ? found.counterexample() : null;
    }

    @Override
    public Ruling ruling() {
      if (decision.verdict() instanceof Decision.Holds) {
        return Ruling.SOUND;
      }
      return counterexample() == null ? Ruling.UNKNOWN : Ruling.FAULTY;
    }
  }

  /** It went wrong in another way than by its results. */
  record Failed(Fault fault) implements Judgement {
    @Override
    public Ruling ruling() {
      return Ruling.FAULTY;
    }
  }

  /** Its history was not decided. */
  record Open(String reason) implements Judgement {
    @Override
    public Ruling ruling() {
      return Ruling.UNKNOWN;
    }
  }

  /**
   * It ended in a wait that its calls, made up without knowing them, also come to one at a time.
   */
  record Waiting(String method) implements Judgement {
    @Override
    public Ruling ruling() {
      return Ruling.SOUND;
    }
  }
}
