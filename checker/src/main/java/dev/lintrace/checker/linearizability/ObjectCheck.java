package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.history.Subject;
import dev.lintrace.checker.history.TracedClass;
import dev.lintrace.checker.model.Model;
import dev.lintrace.checker.model.Models;
import dev.lintrace.checker.model.Origins;
import dev.lintrace.checker.model.Usage;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether an object's history is linearizable. Safe for use by many threads. */
public final class ObjectCheck {
  private final CheckSettings settings;

  public ObjectCheck(CheckSettings settings) {
    this.settings = settings;
  }

  public Decision decide(Subject subject, Budget budget) {
    TracedClass type = subject.type();
    String name = settings.model() == null ? subject.model() : settings.model();
    if (name == null && type != null) {
      name = Models.guess(type);
    }
    if (name == null) {
      String what = type == null ? "this history" : type.name();
      String replay = type == null ? "" : ", or give --classpath to replay the class itself";
      return undecided(null, "no model is known for " + what + "; name one with --model" + replay);
    }
    try {
      return decide(
          subject, name, Models.named(name, Usage.of(subject, settings.strict())), budget);
    } catch (Budget.Spent spent) {
      return undecided(name, spent.reason());
    }
  }

  private <S> Decision decide(Subject subject, String name, Model<S> model, Budget budget) {
    S initial = Origins.state(model, subject.type(), subject.origin());
    if (initial == null) {
      return undecided(name, "the object's first state was not recorded");
    }
    return new Inquiry<>(subject, name, model, settings, budget).decide(initial);
  }

  public static Decision undecided(@Nullable String model, String reason) {
    return new Decision(new Decision.Undecided(reason), model, Set.of(), 0, 0, Map.of());
  }
}
