package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.replay.Sandbox;
import dev.lintrace.checker.analysis.linearizability.replay.UserModel;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask.ModelSource;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.ObjectHistory;
import java.util.Objects;

/** Checks objects against a model that a user wrote, which the settings name. */
public final class UserModelCheck<S> {
  private final UserModel.Source<S> source;
  private final CheckSettings settings;
  private final Sandbox sandbox = new Sandbox();

  public UserModelCheck(UserModel.Source<S> source, CheckSettings settings) {
    this.source = source;
    this.settings = settings;
  }

  public ObjectDecision decide(ObjectHistory object, Budget budget) {
    String name = Objects.requireNonNull(settings.model());
    try {
      return sandbox.run(
          () -> {
            UserModel<S> model = new UserModel<>(source, object.origin(), settings.ignored());
            CheckTask<S> task =
                new CheckTask<>(object, name, model, ModelSource.NAMED, method -> false, budget);
            return new InMemoryCheck<>(task).decide(model.empty());
          },
          budget);
    } catch (Budget.Exhausted exhausted) {
      return ObjectCheck.undecided(name, exhausted.reason());
    }
  }
}
