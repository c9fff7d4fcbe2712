package dev.lintrace.explorer.judge;

import dev.lintrace.checker.ClassRules;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.analysis.linearizability.search.Decision;
import dev.lintrace.checker.analysis.linearizability.search.SelfCheck;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Subject;
import dev.lintrace.explorer.client.Scenario;
import dev.lintrace.explorer.repair.Ruling;
import dev.lintrace.explorer.schedule.Doubt;
import dev.lintrace.explorer.schedule.Execution;
import dev.lintrace.explorer.schedule.Program;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Judges the executions of one scenario. Each distinct history is decided once. */
final class Judge {
  private static final int MOST_REMEMBERED = 100_000;

  private final Scenario scenario;
  private final Standard standard;
  private final Histories histories;
  private final SerialRuns serial;
  private final Map<Histories.Key, Judgement> known = new HashMap<>();

  /** The program must run the scenario without its invariants. It is run between executions. */
  Judge(Scenario scenario, Program bare, Standard standard) {
    this.scenario = scenario;
    this.standard = standard;
    histories = new Histories(scenario, standard.rules().type());
    serial = new SerialRuns(scenario, bare, standard.budget());
  }

  Ruling rule(Execution execution) {
    return judge(execution, key(execution)).ruling();
  }

  Histories.Key key(Execution execution) {
    return histories.key(execution);
  }

  Judgement judge(Execution execution, Histories.Key key) {
    try {
      Execution.Ending ending = execution.ending();
      if (ending instanceof Execution.CutShort cut) {
        return new Judgement.Open(cut.why().toString());
      }
      if (ending instanceof Execution.BrokenInvariant broken) {
        String name = standard.invariants().get(broken.invariant());
        return new Judgement.Failed(Faults.broken(name, broken, execution));
      }
      Judgement thrown = strayException(execution);
      if (thrown != null) {
        return thrown;
      }
      return ending instanceof Execution.Deadlock deadlock
          ? stuck(deadlock, execution)
          : remembered(key, execution);
    } catch (Budget.Spent spent) {
      return new Judgement.Open(spent.reason());
    }
  }

  private Judgement stuck(Execution.Deadlock deadlock, Execution execution) {
    if (standard.mayWait() && serial.show(turn -> turn.outcome().equals(Outcome.PENDING))) {
      int thread = deadlock.waiters().get(0).thread();
      return new Judgement.Waiting(Faults.openCall(scenario, execution, thread).recorded().name());
    }
    return new Judgement.Failed(Faults.deadlock(scenario, deadlock, execution));
  }

  /** The first exception that no order of the calls, one at a time, has that call throw. */
  private @Nullable Judgement strayException(Execution execution) {
    List<Execution.Call> throwing =
        execution.calls().stream()
            .filter(call -> call.ended() && call.thrown() != null)
            .sorted(Comparator.comparingLong(Execution.Call::end))
            .toList();
    for (Execution.Call call : throwing) {
      var method = scenario.call(call.thread(), call.index()).recorded();
      if (call.thrown() instanceof LinkageError || call.thrown() instanceof OutOfMemoryError) {
        return new Judgement.Open(method.name() + " could not be run: " + call.thrown());
      }
      var turn = new SerialRuns.Turn(call.thread(), call.index(), scenario.outcome(call));
      if (!standard.rules().settings().ignored().test(method) && !serial.show(turn::equals)) {
        Doubt doubt = serial.doubt();
        return doubt == null
            ? new Judgement.Failed(Faults.thrown(scenario, call))
            : new Judgement.Open(method.name() + " threw " + call.thrown() + ", but " + doubt);
      }
    }
    return null;
  }

  private Judgement remembered(Histories.Key key, Execution execution) {
    Judgement judgement = known.get(key);
    if (judgement == null) {
      judgement = new Judgement.Checked(decide(execution));
      if (known.size() == MOST_REMEMBERED) {
        known.clear();
      }
      known.put(key, judgement);
    }
    return judgement;
  }

  private Decision decide(Execution execution) {
    ClassRules rules = standard.rules();
    Supplier<Decision> own =
        () ->
            new SerialModel(scenario, serial, rules.leniency(), rules.settings().ignored())
                .decide(histories.withoutSetup(execution), standard.budget());
    if (rules.model().equals(SelfModel.NAME)) {
      return own.get();
    }
    Subject subject = histories.whole(execution);
    Decision decision = rules.decide(subject, standard.budget());
    if (decision.verdict() instanceof Decision.Holds && rules.startsBlind(subject)) {
      // The model may have assumed contents that the object never had. The class knows better.
      Decision second = own.get();
      return second.verdict() instanceof Decision.Violated ? second : decision;
    }
    // A named model is never doubted, but it need not know the exceptions of the class.
    boolean unexplainedException =
        decision.verdict() instanceof Decision.Undecided
            && execution.calls().stream().anyMatch(call -> call.thrown() != null);
    return rules.settings().model() == null || unexplainedException
        ? SelfCheck.reconsider(decision, subject, work -> own.get())
        : decision;
  }
}
