package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.ClassRules;
import dev.lintrace.checker.analysis.linearizability.check.SelfModelCheck;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides the executions of one client. Each distinct history is decided once. */
final class ExecutionOracle {
  private static final int MAX_CACHED = 100_000;

  private final BoundClient bound;
  private final CheckCriteria criteria;
  private final HistoryExtractor histories;
  private final SerialRuns serial;
  private final Map<HistoryExtractor.Key, ExecutionVerdict> known = new HashMap<>();

  /** The program must run the client without its invariants. It is run between executions. */
  ExecutionOracle(BoundClient bound, SchedulableProgram withoutInvariants, CheckCriteria criteria) {
    this.bound = bound;
    this.criteria = criteria;
    histories = new HistoryExtractor(bound, criteria.rules().type());
    serial = new SerialRuns(bound, withoutInvariants, criteria.budget());
  }

  Verdict status(Execution execution) {
    return decide(execution, key(execution)).status();
  }

  HistoryExtractor.Key key(Execution execution) {
    return histories.key(execution);
  }

  ExecutionVerdict decide(Execution execution, HistoryExtractor.Key key) {
    try {
      Execution.Ending ending = execution.ending();
      if (ending instanceof Execution.CutShort cut) {
        return new ExecutionVerdict.Undecided(cut.why().toString());
      }
      if (ending instanceof Execution.BrokenInvariant broken) {
        String name = criteria.invariants().get(broken.invariant());
        return new ExecutionVerdict.Failed(ExecutionFaults.broken(name, broken, execution));
      }
      ExecutionVerdict thrown = unexplainedException(execution);
      if (thrown != null) {
        return thrown;
      }
      return ending instanceof Execution.Deadlock deadlock
          ? decideDeadlock(deadlock, execution)
          : decideOnce(key, execution);
    } catch (Budget.Exhausted exhausted) {
      return new ExecutionVerdict.Undecided(exhausted.reason());
    }
  }

  private ExecutionVerdict decideDeadlock(Execution.Deadlock deadlock, Execution execution) {
    if (criteria.mayWait()
        && serial.anyOrderEndsIn(last -> last.outcome().equals(Outcome.PENDING))) {
      int thread = deadlock.waiters().get(0).thread();
      return new ExecutionVerdict.Waiting(
          ExecutionFaults.openCall(bound, execution, thread).recorded().name());
    }
    return new ExecutionVerdict.Failed(ExecutionFaults.deadlock(bound, deadlock, execution));
  }

  /** The first exception that no order of the calls, one at a time, has that call throw. */
  private @Nullable ExecutionVerdict unexplainedException(Execution execution) {
    List<Execution.Call> throwing =
        execution.calls().stream()
            .filter(call -> call.ended() && call.thrown() != null)
            .sorted(Comparator.comparingLong(Execution.Call::end))
            .toList();
    for (Execution.Call call : throwing) {
      var method = bound.call(call.thread(), call.index()).recorded();
      if (call.thrown() instanceof LinkageError || call.thrown() instanceof OutOfMemoryError) {
        return new ExecutionVerdict.Undecided(
            method.name() + " could not be run: " + call.thrown());
      }
      var last = new SerialRuns.LastCall(call.thread(), call.index(), bound.outcome(call));
      if (!criteria.rules().settings().ignored().test(method)
          && !serial.anyOrderEndsIn(last::equals)) {
        IncompleteReason reason = serial.unknownReason();
        return reason == null
            ? new ExecutionVerdict.Failed(ExecutionFaults.thrown(bound, call))
            : new ExecutionVerdict.Undecided(
                method.name() + " threw " + call.thrown() + ", but " + reason);
      }
    }
    return null;
  }

  private ExecutionVerdict decideOnce(HistoryExtractor.Key key, Execution execution) {
    ExecutionVerdict verdict = known.get(key);
    if (verdict == null) {
      verdict = new ExecutionVerdict.Checked(checkHistory(execution));
      if (known.size() == MAX_CACHED) {
        known.clear();
      }
      known.put(key, verdict);
    }
    return verdict;
  }

  private ObjectDecision checkHistory(Execution execution) {
    ClassRules rules = criteria.rules();
    Supplier<ObjectDecision> own =
        () ->
            new SerialModel(bound, serial, rules.exemptMethods(), rules.settings().ignored())
                .decide(histories.withoutSetup(execution), criteria.budget());
    if (rules.model().equals(SelfModel.NAME)) {
      return own.get();
    }
    ObjectHistory objectHistory = histories.whole(execution);
    ObjectDecision decision = rules.decide(objectHistory, criteria.budget());
    if (decision.verdict() instanceof ObjectDecision.Holds
        && rules.startsFromAnyState(objectHistory)) {
      // The model may have assumed contents that the object never had. A run of the class decides.
      ObjectDecision second = own.get();
      return second.verdict() instanceof ObjectDecision.Violated ? second : decision;
    }
    // A named model is always trusted, but it need not know the exceptions of the class.
    boolean unexplainedException =
        decision.verdict() instanceof ObjectDecision.Undecided
            && execution.calls().stream().anyMatch(call -> call.thrown() != null);
    return rules.settings().model() == null || unexplainedException
        ? SelfModelCheck.reconsider(decision, objectHistory, work -> own.get())
        : decision;
  }
}
