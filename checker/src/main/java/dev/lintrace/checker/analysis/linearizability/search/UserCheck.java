package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.replay.Sandbox;
import dev.lintrace.checker.analysis.linearizability.replay.UserModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.ObjectHistory;
import java.util.Objects;

/** Holds objects against a model that a user wrote, which the settings name. */
public final class UserCheck<S> {
  private final UserModel.Source<S> source;
  private final CheckSettings settings;
  private final Sandbox sandbox = new Sandbox();

  public UserCheck(UserModel.Source<S> source, CheckSettings settings) {
    this.source = source;
    this.settings = settings;
  }

  public Decision decide(ObjectHistory subject, Budget budget) {
    String name = Objects.requireNonNull(settings.model());
    try {
      return sandbox.run(
          () -> {
            UserModel<S> model = new UserModel<>(source, subject.origin(), settings.ignored());
            CheckSettings whole = new CheckSettings(name, settings.strict(), method -> false);
            return new Inquiry<>(subject, name, model, whole, budget).decide(model.empty());
          },
          budget);
    } catch (Budget.Spent spent) {
      return ObjectCheck.undecided(name, spent.reason());
    }
  }
}
