package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.ColumnarHistory;
import dev.lintrace.checker.trace.history.DescendingNumber;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Proves a long history of numbers linearizable, without an object for each call. The model reads
 * one call of each kind in the {@link ColumnarHistory}, and a monitor takes the columns. It never
 * reports a violation: whatever it cannot prove linearizable is left to the in-memory check.
 */
public final class ColumnarFastPath {
  /** For fewer, the in-memory check costs little. */
  public static final int FEWEST_CALLS = 512;

  private ColumnarFastPath() {}

  /** The name of the monitor that finds the calls legal on an empty object, if one does. */
  public static @Nullable String by(
      Model<?> model, History history, Predicate<Method> ignored, Budget budget) {
    budget.check();
    List<StepRole> roles = new ArrayList<>();
    ColumnarHistory columns =
        history.isEmpty()
            ? null
            : ColumnarHistory.of(
                history, call -> !ignored.test(call.method()) && addRole(model, call, roles));
    WorkMeter meter = budget.meter().standingFor(history.size());
    MonitorResult result = columns == null ? null : Monitors.decide(columns, roles, meter);
    if (result == null || result.illegalPart() != null) {
      return null;
    }
    meter.reached(1, 1);
    return result.method();
  }

  /** False unless this call's role holds for all of its kind. */
  private static boolean addRole(Model<?> model, Operation call, List<StepRole> roles) {
    Semantics<?> semantics = model.semantics(call);
    if (semantics.trust() != Semantics.Trust.FULL
        || semantics.note() != null
        || semantics.steps().size() != 1) {
      return false;
    }
    Step<?> step = semantics.steps().get(0);
    StepRole role = step.role();
    if (role == null || !isElementOrKey(number(call), step, role)) {
      return false;
    }
    roles.add(role);
    return true;
  }

  /** A number that is no element, such as a size, may mean something else in the next call. */
  private static boolean isElementOrKey(@Nullable Object number, Step<?> step, StepRole role) {
    if (role instanceof StepRole.Presence) {
      return number != null && number.equals(step.key());
    }
    if (step.key() != Step.WHOLE) {
      return false;
    }
    if (role instanceof StepRole.Emptiness || role.action() == StepRole.Action.TAKE_ANY) {
      return number == null;
    }
    return number != null && number.equals(role.element());
  }

  private static @Nullable Object number(Operation call) {
    if (!call.args().isEmpty() && isNumber(call.arg(0))) {
      return call.arg(0);
    }
    return call.outcome() instanceof Outcome.Returned it && isNumber(it.value())
        ? it.value()
        : null;
  }

  private static boolean isNumber(@Nullable Object value) {
    return value instanceof Number || value instanceof DescendingNumber;
  }
}
