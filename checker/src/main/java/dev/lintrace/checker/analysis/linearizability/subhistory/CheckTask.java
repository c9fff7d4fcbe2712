package dev.lintrace.checker.analysis.linearizability.subhistory;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.NonconformingClasses;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One object, the model to check it against, and the limits of that check.
 *
 * @param ignored the methods that may do anything, and return anything
 */
public record CheckTask<S>(
    ObjectHistory object,
    String modelName,
    Model<S> model,
    ModelSource source,
    Predicate<Method> ignored,
    Budget budget) {
  /** Where the model came from, which decides whether a failure may be the model's fault. */
  public enum ModelSource {
    /** The user named it, so it is never in question. */
    NAMED,
    /** The class's interfaces suggest it. */
    GUESSED,
    /** It is the class itself, replayed on one thread. */
    REPLAYED
  }

  /**
   * The verdict that replaces a violation which the model may be to blame for; null if the
   * violation stands. A failure before any two calls overlapped is no concurrency bug.
   */
  public ObjectDecision.@Nullable Verdict inPlaceOfViolation(BooleanSupplier failedBeforeOverlap) {
    TracedClass type = object.type();
    if (source == ModelSource.NAMED || type == null) {
      return null;
    }
    String mismatch =
        " differed from its own replay before any calls overlapped, so it depends on"
            + " something that was not recorded; name a model with --model";
    if (source == ModelSource.GUESSED) {
      String advice = ", so the " + modelName + " model may not fit; name one with --model";
      String byDesign = NonconformingClasses.reason(type, object.origin());
      if (byDesign != null) {
        return new ObjectDecision.Undecided(type.name() + " " + byDesign + advice);
      }
      mismatch = " broke its model before any calls overlapped" + advice;
    }
    return failedBeforeOverlap.getAsBoolean()
        ? new ObjectDecision.ModelMismatch(type.name() + mismatch)
        : null;
  }
}
