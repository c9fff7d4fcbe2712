package dev.lintrace.checker.analysis.linearizability;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.replay.ExemptMethods;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.InitialStates;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;

/** What the options say for one class, for a caller that can run the class by itself. */
public final class ClassRules {
  private final TracedClass type;
  private final CheckSettings settings;
  private final String model;
  private final ExemptMethods exemptMethods;
  private final BiFunction<ObjectHistory, Budget, ObjectDecision> decider;
  private final List<String> warnings;

  public ClassRules(CheckOptions options, TracedClass type) throws BadInputException {
    ModelRules rules = new ModelRules(options, new UserCode(options.classPath(), false));
    this.type = type;
    settings = rules.settings(type);
    String guess = Objects.requireNonNullElse(Models.guess(type), SelfModel.NAME);
    model = Objects.requireNonNullElse(settings.model(), guess);
    exemptMethods = new ExemptMethods(new ModelContext(type, settings.strict()));
    decider = rules.decider(type);
    warnings = rules.unusedOn(Set.of(type));
  }

  public TracedClass type() {
    return type;
  }

  public CheckSettings settings() {
    return settings;
  }

  /** The one that was named, or else is guessed, or else {@code self}. */
  public String model() {
    return model;
  }

  public ExemptMethods exemptMethods() {
    return exemptMethods;
  }

  /** Of options that name another class. */
  public List<String> warnings() {
    return warnings;
  }

  /** Whether the model is built in, and must allow for any contents at the object's start. */
  public boolean startsFromAnyState(ObjectHistory history) {
    if (!Models.names().contains(model)) {
      return false;
    }
    Model<?> builtIn = Models.named(model, ModelContext.of(history, settings.strict()));
    return Objects.equals(InitialStates.state(builtIn, type, history.origin()), builtIn.anything());
  }

  /** Decides by {@link #model} alone, which must not be {@code self}. */
  public ObjectDecision decide(ObjectHistory history, Budget budget) {
    return decider.apply(history, budget);
  }
}
