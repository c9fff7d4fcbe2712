package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.monitor.ColumnarFastPath;
import dev.lintrace.checker.analysis.linearizability.streaming.StreamingCheck;
import dev.lintrace.checker.analysis.linearizability.subhistory.CallOverlaps;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask.ModelSource;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.BulkRemovalModel;
import dev.lintrace.checker.spec.InitialStates;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether an object's history is linearizable. Safe for use by many threads. */
public final class ObjectCheck {
  static final ObjectDecision.Verdict OWN_ORDER =
      new ObjectDecision.Undecided(
          "the calls do not fit the natural order, but the class may have a comparator built in;"
              + " if it has none, name its model with --model");

  private static final int MOST_CALLS_WITH_BULK_REMOVALS = 64;

  private final CheckSettings settings;

  public ObjectCheck(CheckSettings settings) {
    this.settings = settings;
  }

  public ObjectDecision decide(ObjectHistory object, Budget budget) {
    TracedClass type = object.type();
    String name = settings.model() == null ? object.model() : settings.model();
    if (name == null && type != null) {
      name = Models.guess(type);
    }
    if (name == null) {
      String what = type == null ? "this history" : type.name();
      String replay = type == null ? "" : ", or give --classpath to replay the class itself";
      return undecided(null, "no model is known for " + what + "; name one with --model" + replay);
    }
    try {
      ModelContext context = ModelContext.of(object, settings.strict());
      ObjectDecision decision = decide(object, name, Models.named(name, context), budget);
      if (decision.verdict() instanceof ObjectDecision.Violated
          && settings.model() == null
          && context.presumesOrder()) {
        Model<?> inAnyOrder = Models.named(name, new ModelContext(type, settings.strict(), false));
        ObjectDecision again = decide(object, name, inAnyOrder, budget);
        return again.verdict() instanceof ObjectDecision.Violated
            ? again
            : decision.with(OWN_ORDER);
      }
      return decision;
    } catch (Budget.Exhausted exhausted) {
      return undecided(name, exhausted.reason());
    }
  }

  /**
   * Decides by the given model, whatever the settings name. Throws {@link Budget.Exhausted} if the
   * budget does not last.
   */
  public <S> ObjectDecision decide(
      ObjectHistory object, String name, Model<S> model, Budget budget) {
    S initial = InitialStates.state(model, object.type(), object.origin());
    if (initial == null) {
      return undecided(name, "the object's first state was not recorded");
    }
    if (StreamingCheck.suits(object, model)) {
      ObjectDecision streamed =
          new StreamingCheck<>(task(object, name, model, budget)).decide(initial);
      if (streamed != null) {
        return streamed;
      }
    }
    History history = object.history();
    if (history.size() >= ColumnarFastPath.FEWEST_CALLS && initial.equals(model.empty())) {
      String monitor = ColumnarFastPath.by(model, history, settings.ignored(), budget);
      if (monitor != null) {
        long overlapping = CallOverlaps.countIn(history);
        return new ObjectDecision(
            new Holds(), name, Set.of(monitor), history.size(), overlapping, Map.of());
      }
    }
    ObjectDecision decision =
        new InMemoryCheck<>(task(object, name, model, budget)).decide(initial);
    if (decision.verdict() instanceof ObjectDecision.Undecided && hasBulkRemovalsToTry(history)) {
      ObjectDecision withRemovals =
          new InMemoryCheck<>(task(object, name, new BulkRemovalModel<>(model), budget))
              .decide(initial);
      return withRemovals.verdict() instanceof Holds ? withRemovals : decision;
    }
    return decision;
  }

  private <S> CheckTask<S> task(ObjectHistory object, String name, Model<S> model, Budget budget) {
    ModelSource source = settings.model() == null ? ModelSource.GUESSED : ModelSource.NAMED;
    return new CheckTask<>(object, name, model, source, settings.ignored(), budget);
  }

  private static boolean hasBulkRemovalsToTry(History history) {
    return history.size() <= MOST_CALLS_WITH_BULK_REMOVALS
        && IntStream.range(0, history.size())
            .mapToObj(history::get)
            .anyMatch(BulkRemovalModel::concerns);
  }

  public static ObjectDecision undecided(@Nullable String model, String reason) {
    return new ObjectDecision(
        new ObjectDecision.Undecided(reason), model, Set.of(), 0, 0, Map.of());
  }
}
