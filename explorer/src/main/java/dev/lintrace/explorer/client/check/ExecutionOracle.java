package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.ClassRules;
import dev.lintrace.checker.analysis.linearizability.check.SelfModelCheck;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.repair.ExecutionStatus;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Judges the executions of one scenario. Each distinct history is decided once. */
final class ExecutionOracle {
  private static final int MOST_REMEMBERED = 100_000;

  private final BoundClient scenario;
  private final CheckCriteria standard;
  private final HistoryExtractor histories;
  private final SerialRuns serial;
  private final Map<HistoryExtractor.Key, ExecutionVerdict> known = new HashMap<>();

  /** The program must run the scenario without its invariants. It is run between executions. */
  ExecutionOracle(BoundClient scenario, SchedulableProgram bare, CheckCriteria standard) {
    this.scenario = scenario;
    this.standard = standard;
    histories = new HistoryExtractor(scenario, standard.rules().type());
    serial = new SerialRuns(scenario, bare, standard.budget());
  }

  ExecutionStatus rule(Execution execution) {
    return judge(execution, key(execution)).ruling();
  }

  HistoryExtractor.Key key(Execution execution) {
    return histories.key(execution);
  }

  ExecutionVerdict judge(Execution execution, HistoryExtractor.Key key) {
    try {
      Execution.Ending ending = execution.ending();
      if (ending instanceof Execution.CutShort cut) {
        return new ExecutionVerdict.Open(cut.why().toString());
      }
      if (ending instanceof Execution.BrokenInvariant broken) {
        String name = standard.invariants().get(broken.invariant());
        return new ExecutionVerdict.Failed(ExecutionFaults.broken(name, broken, execution));
      }
      ExecutionVerdict thrown = strayException(execution);
      if (thrown != null) {
        return thrown;
      }
      return ending instanceof Execution.Deadlock deadlock
          ? stuck(deadlock, execution)
          : remembered(key, execution);
    } catch (Budget.Exhausted spent) {
      return new ExecutionVerdict.Open(spent.reason());
    }
  }

  private ExecutionVerdict stuck(Execution.Deadlock deadlock, Execution execution) {
    if (standard.mayWait() && serial.show(turn -> turn.outcome().equals(Outcome.PENDING))) {
      int thread = deadlock.waiters().get(0).thread();
      return new ExecutionVerdict.Waiting(
          ExecutionFaults.openCall(scenario, execution, thread).recorded().name());
    }
    return new ExecutionVerdict.Failed(ExecutionFaults.deadlock(scenario, deadlock, execution));
  }

  /** The first exception that no order of the calls, one at a time, has that call throw. */
  private @Nullable ExecutionVerdict strayException(Execution execution) {
    List<Execution.Call> throwing =
        execution.calls().stream()
            .filter(call -> call.ended() && call.thrown() != null)
            .sorted(Comparator.comparingLong(Execution.Call::end))
            .toList();
    for (Execution.Call call : throwing) {
      var method = scenario.call(call.thread(), call.index()).recorded();
      if (call.thrown() instanceof LinkageError || call.thrown() instanceof OutOfMemoryError) {
        return new ExecutionVerdict.Open(method.name() + " could not be run: " + call.thrown());
      }
      var turn = new SerialRuns.Turn(call.thread(), call.index(), scenario.outcome(call));
      if (!standard.rules().settings().ignored().test(method) && !serial.show(turn::equals)) {
        IncompleteReason doubt = serial.doubt();
        return doubt == null
            ? new ExecutionVerdict.Failed(ExecutionFaults.thrown(scenario, call))
            : new ExecutionVerdict.Open(
                method.name() + " threw " + call.thrown() + ", but " + doubt);
      }
    }
    return null;
  }

  private ExecutionVerdict remembered(HistoryExtractor.Key key, Execution execution) {
    ExecutionVerdict judgement = known.get(key);
    if (judgement == null) {
      judgement = new ExecutionVerdict.Checked(decide(execution));
      if (known.size() == MOST_REMEMBERED) {
        known.clear();
      }
      known.put(key, judgement);
    }
    return judgement;
  }

  private ObjectDecision decide(Execution execution) {
    ClassRules rules = standard.rules();
    Supplier<ObjectDecision> own =
        () ->
            new SerialModel(scenario, serial, rules.exemptMethods(), rules.settings().ignored())
                .decide(histories.withoutSetup(execution), standard.budget());
    if (rules.model().equals(SelfModel.NAME)) {
      return own.get();
    }
    ObjectHistory subject = histories.whole(execution);
    ObjectDecision decision = rules.decide(subject, standard.budget());
    if (decision.verdict() instanceof ObjectDecision.Holds && rules.startsFromAnyState(subject)) {
      // The model may have assumed contents that the object never had. The class knows better.
      ObjectDecision second = own.get();
      return second.verdict() instanceof ObjectDecision.Violated ? second : decision;
    }
    // A named model is never doubted, but it need not know the exceptions of the class.
    boolean unexplainedException =
        decision.verdict() instanceof ObjectDecision.Undecided
            && execution.calls().stream().anyMatch(call -> call.thrown() != null);
    return rules.settings().model() == null || unexplainedException
        ? SelfModelCheck.reconsider(decision, subject, work -> own.get())
        : decision;
  }
}
