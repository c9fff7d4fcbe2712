package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.replay.ExemptMethods;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.ClientCall;
import dev.lintrace.explorer.client.ResultValues;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The model {@code self} for one explored history. A state is an order of the client's calls, and
 * the class itself says what each answers. Unlike a replay of a trace, it has the real arguments
 * and threads, and knows that nothing else accesses the object.
 */
final class SerialModel implements Model<List<Integer>> {
  private static final ObjectCheck CHECK =
      new ObjectCheck(new CheckSettings(SelfModel.NAME, false, method -> false));

  private final BoundClient bound;
  private final SerialRuns runs;
  private final ExemptMethods exemptMethods;
  private final Predicate<Method> ignored;
  private @Nullable String uncompared;
  private @Nullable String caveat;

  SerialModel(
      BoundClient bound, SerialRuns runs, ExemptMethods exemptMethods, Predicate<Method> ignored) {
    this.bound = bound;
    this.runs = runs;
    this.exemptMethods = exemptMethods;
    this.ignored = ignored;
  }

  /** Takes the calls as {@link HistoryExtractor#withoutSetup} gives them. */
  ObjectDecision decide(ObjectHistory calls, Budget budget) {
    ObjectDecision found;
    try {
      found = CHECK.decide(calls, SelfModel.NAME, this, budget);
    } catch (Budget.Exhausted exhausted) {
      return ObjectCheck.undecided(SelfModel.NAME, exhausted.reason());
    }
    if (found.verdict() instanceof ObjectDecision.Holds && uncompared != null) {
      return found.with(new ObjectDecision.Undecided(uncompared));
    }
    IncompleteReason reason = runs.unknownReason();
    String why = reason == null ? caveat : reason.toString();
    return found.verdict() instanceof ObjectDecision.Violated && why != null
        ? found.with(
            new ObjectDecision.Undecided("no order of the calls explains them, but " + why))
        : found;
  }

  @Override
  public List<Integer> empty() {
    return List.of();
  }

  @Override
  public Semantics<List<Integer>> semantics(Operation call) {
    boolean isIgnored = ignored.test(call.method());
    String exemption = isIgnored ? "--ignore" : exemptMethods.reasonToLeaveOut(call.name());
    boolean anyAnswer = exemption != null || ExemptMethods.failedSpuriously(call);
    Replay step = new Replay(this, call, anyAnswer ? null : call.outcome());
    if (isIgnored && !ClientCall.soundsLikeQuery(call.name())) {
      caveat = call.name() + " is ignored, and may change the object";
    } else if (ExemptMethods.failedSpuriously(call)) {
      caveat = call.name() + " may fail for no reason";
    }
    Semantics<List<Integer>> semantics =
        new Semantics<>(List.of(step), Semantics.Trust.FULL, exemption);
    return exemptMethods.isNonAtomicBulk(call.name())
        ? semantics.withTrust(Semantics.Trust.WHEN_ALONE, "a bulk method")
        : semantics;
  }

  @Override
  public String show(List<Integer> order) {
    List<String> calls = new ArrayList<>();
    bound.setup().forEach(call -> calls.add(call.toString()));
    int[] next = new int[bound.client().threads().size()];
    order.forEach(thread -> calls.add(bound.call(thread, next[thread]++).toString()));
    return calls.isEmpty() ? "its first state" : "the state after " + String.join("; ", calls);
  }

  private record Replay(SerialModel model, Operation call, @Nullable Outcome expected)
      implements Step<List<Integer>> {
    @Override
    public void apply(List<Integer> order, Consumer<List<Integer>> next) {
      List<Integer> longer = SerialRuns.extended(order, (int) call.thread() - 1);
      Outcome actual = model.runs.last(longer).outcome();
      if (actual.equals(Outcome.PENDING)) {
        model.caveat = call.name() + " waits for another thread, and may have done so halfway";
      } else if (expected == null || expected.equals(actual)) {
        if (expected instanceof Outcome.Returned returned
            && !ResultValues.isExact(returned.value())) {
          model.uncompared =
              "%1$s returns an object that cannot be compared; --ignore %1$s checks the rest"
                  .formatted(call.name());
        }
        next.accept(longer);
      }
    }
  }
}
