package dev.lintrace.checker.api;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.check.UserModelCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityViolation;
import dev.lintrace.checker.analysis.linearizability.replay.UserModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.layout.DiagramText;
import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The calls on one object, added in any order and from any thread. One call precedes another only
 * if its {@code end} is less than the other's {@code start}. Values must not change once added.
 */
public final class History {
  private final List<Operation> calls = Collections.synchronizedList(new ArrayList<>());

  public History() {}

  /**
   * Adds a call that ended.
   *
   * @param result what it returned, null if it has no result, or the exception that it threw
   * @throws IllegalArgumentException if it ends before it starts
   */
  public History add(
      long thread, long start, long end, String method, List<?> args, @Nullable Object result) {
    Outcome outcome =
        result instanceof Throwable
            ? new Outcome.Threw(result.getClass().getName())
            : new Outcome.Returned(result);
    return add(thread, start, end, method, outcome, args);
  }

  /** Adds a call that never returned. It may have taken effect at any later time, or never. */
  public History addPending(long thread, long start, String method, List<?> args) {
    return add(thread, start, Operation.NEVER, method, Outcome.PENDING, args);
  }

  /** Checks against your own model. Past the timeout, the verdict is {@link Verdict#UNKNOWN}. */
  public <S> Result check(Specification<S> model, Duration timeout) {
    UserModel.Source<S> source =
        new UserModel.Source<>(
            model::initial,
            (state, method, args) -> {
              Specification.Effect<S> effect = model.apply(state, method, args);
              return effect == null
                  ? null
                  : new UserModel.Effect<>(effect.state(), effect.result());
            });
    return check(new UserModelCheck<>(source, naming(model.getClass().getName()))::decide, timeout);
  }

  /**
   * Checks against a built-in model, such as "queue", with the operations of history files.
   *
   * @throws IllegalArgumentException if there is no such model
   */
  public Result check(String model, Duration timeout) {
    if (!Models.names().contains(model)) {
      throw new IllegalArgumentException(
          "no model is named " + model + "; choose from " + String.join(", ", Models.names()));
    }
    return check(new ObjectCheck(naming(model))::decide, timeout);
  }

  private Result check(BiFunction<ObjectHistory, Budget, ObjectDecision> check, Duration timeout) {
    var history = dev.lintrace.checker.trace.history.History.of(List.copyOf(calls));
    ObjectDecision decision;
    try {
      decision =
          check.apply(new ObjectHistory("", null, ObjectOrigin.EMPTY, history), Budget.of(timeout));
    } catch (OutOfMemoryError full) {
      return new Result(Verdict.UNKNOWN, "the search outgrew the heap");
    }
    if (decision.verdict() instanceof ObjectDecision.Violated violated) {
      TextPage page = new TextPage(false);
      page.paragraph("", violated.counterexample().explanation());
      DiagramText.draw(
          LinearizabilityViolation.timeline(violated.counterexample(), Map.of()), page);
      return new Result(Verdict.VIOLATION, page.toString());
    }
    if (decision.verdict() instanceof ObjectDecision.Undecided undecided) {
      return new Result(Verdict.UNKNOWN, undecided.reason());
    }
    String counts = "%d of %d calls checked, %d overlapped another";
    return new Result(
        Verdict.OK, counts.formatted(decision.checked(), history.size(), decision.overlapping()));
  }

  private History add(
      long thread, long start, long end, String name, Outcome ending, List<?> args) {
    Objects.requireNonNull(name, "method");
    calls.add(
        Operation.of(thread, name, new ArrayList<@Nullable Object>(args), ending, start, end));
    return this;
  }

  private static CheckSettings naming(String model) {
    return new CheckSettings(model, false, method -> false);
  }
}
