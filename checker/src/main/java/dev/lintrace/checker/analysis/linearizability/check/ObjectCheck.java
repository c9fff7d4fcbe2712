package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.BulkRemovalModel;
import dev.lintrace.checker.spec.InitialStates;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.NonconformingClasses;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether an object's history is linearizable. Safe for use by many threads. */
public final class ObjectCheck {
  static final ObjectDecision.Verdict OWN_ORDER =
      new ObjectDecision.Undecided(
          "the calls do not fit the natural order, but the class may have a comparator built in;"
              + " if it has none, name its model with --model");

  private static final int MOST_CALLS_TO_SIFT = 64;

  private final CheckSettings settings;

  public ObjectCheck(CheckSettings settings) {
    this.settings = settings;
  }

  public ObjectDecision decide(ObjectHistory subject, Budget budget) {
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
      ModelContext usage = ModelContext.of(subject, settings.strict());
      ObjectDecision decision = decide(subject, name, Models.named(name, usage), budget);
      if (decision.verdict() instanceof ObjectDecision.Violated
          && settings.model() == null
          && usage.presumesOrder()) {
        Model<?> inAnyOrder = Models.named(name, new ModelContext(type, settings.strict(), false));
        ObjectDecision again = decide(subject, name, inAnyOrder, budget);
        return again.verdict() instanceof ObjectDecision.Violated
            ? again
            : decision.with(OWN_ORDER);
      }
      return decision;
    } catch (Budget.Exhausted spent) {
      return undecided(name, spent.reason());
    }
  }

  /** By a given model. Throws {@link Budget.Exhausted} if the budget does not last. */
  public <S> ObjectDecision decide(
      ObjectHistory subject, String name, Model<S> model, Budget budget) {
    S initial = InitialStates.state(model, subject.type(), subject.origin());
    if (initial == null) {
      return undecided(name, "the object's first state was not recorded");
    }
    if (StreamingCheck.suits(subject, model)) {
      ObjectDecision streamed =
          new StreamingCheck<>(subject, name, model, settings, budget).decide(initial);
      if (streamed != null) {
        return streamed;
      }
    }
    History history = subject.history();
    if (history.size() >= ColumnarFastPath.FEWEST_CALLS && initial.equals(model.empty())) {
      String monitor = ColumnarFastPath.by(model, history, settings.ignored(), budget);
      if (monitor != null) {
        int overlapping = new CallOverlaps(history).count();
        return new ObjectDecision(
            new ObjectDecision.Holds(),
            name,
            Set.of(monitor),
            history.size(),
            overlapping,
            Map.of());
      }
    }
    ObjectDecision decision =
        new InMemoryCheck<>(subject, name, model, settings, budget).decide(initial);
    if (decision.verdict() instanceof ObjectDecision.Undecided && isWorthSifting(history)) {
      ObjectDecision sifted =
          new InMemoryCheck<>(subject, name, new BulkRemovalModel<>(model), settings, budget)
              .decide(initial);
      return sifted.verdict() instanceof ObjectDecision.Holds ? sifted : decision;
    }
    return decision;
  }

  /** What stands in place of a violation of a guessed model; null if the violation stands. */
  static ObjectDecision.@Nullable Verdict excuse(
      ObjectHistory subject, String model, BooleanSupplier brokeBeforeAnyOverlap) {
    TracedClass type = subject.type();
    if (type == null) {
      return null;
    }
    String advice = ", so the " + model + " model may not fit; name one with --model";
    String byDesign = NonconformingClasses.reason(type, subject.origin());
    if (byDesign != null) {
      return new ObjectDecision.Undecided(type.name() + " " + byDesign + advice);
    }
    return brokeBeforeAnyOverlap.getAsBoolean()
        ? new ObjectDecision.ModelMismatch(
            type.name() + " broke its model before any calls overlapped" + advice)
        : null;
  }

  private static boolean isWorthSifting(History history) {
    return history.size() <= MOST_CALLS_TO_SIFT
        && IntStream.range(0, history.size())
            .mapToObj(history::get)
            .anyMatch(BulkRemovalModel::concerns);
  }

  public static ObjectDecision undecided(@Nullable String model, String reason) {
    return new ObjectDecision(
        new ObjectDecision.Undecided(reason), model, Set.of(), 0, 0, Map.of());
  }
}
