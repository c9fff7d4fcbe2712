package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.finding.CallJson;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.Client;
import dev.lintrace.explorer.client.ScheduleText;
import dev.lintrace.explorer.client.repair.ExecutionStatus;
import dev.lintrace.explorer.client.repair.RepairAdvisor;
import dev.lintrace.explorer.strategy.ReplayScheduler;
import dev.lintrace.explorer.strategy.SearchLimits;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the executions of one scenario, and enters what they show in the ledger. */
public final class ExecutionChecker {
  /** Only the first findings of an exploration get repairs, as each costs a search. */
  private static final int MOST_DIAGNOSED = 10;

  private static final Comparator<Outcome> BY_VALUE =
      Comparator.comparing((Outcome one) -> !(one instanceof Outcome.Returned))
          .thenComparing(
              one -> one instanceof Outcome.Returned returned ? returned.value() : one.toString(),
              Values.ORDER);

  private final BoundClient scenario;
  private final SchedulableProgram program;
  private final CheckCriteria standard;
  private final ExplorationFindings ledger;
  private final ExecutionOracle judge;
  private final RepairAdvisor repairs;
  private final Set<List<List<Outcome>>> outcomes = new HashSet<>();
  private final Map<String, ScheduleText> toDiagnose = new LinkedHashMap<>();
  private final List<Finding> found = new ArrayList<>();

  /**
   * Both programs run the scenario.
   *
   * @param bare without the invariants
   * @param limits for the verification of each repair
   */
  public ExecutionChecker(
      BoundClient scenario,
      SchedulableProgram program,
      SchedulableProgram bare,
      CheckCriteria standard,
      SearchLimits limits,
      ExplorationFindings ledger) {
    this.scenario = scenario;
    this.program = program;
    this.standard = standard;
    this.ledger = ledger;
    judge = new ExecutionOracle(scenario, bare, standard);
    repairs = new RepairAdvisor(program, judge::rule, limits, standard.budget());
  }

  /** Must be called before the program runs again. */
  public void hear(Execution execution) {
    HistoryExtractor.Key history = judge.key(execution);
    if (isWhole(execution)) {
      outcomes.add(history.results());
    }
    execution.unknownReasons().forEach(doubt -> ledger.doubt(doubt.toString()));
    execution.warnings().forEach(ledger::warn);
    ExecutionVerdict judgement = judge.judge(execution, history);
    if (judgement.ruling() == ExecutionStatus.PASSING) {
      repairs.addPassing(execution);
    } else if (judgement.ruling() == ExecutionStatus.FAILING
        && !enter(judgement, execution, history)) {
      judgement =
          new ExecutionVerdict.Open(
              "'%s' failed, but not in the same way when its schedule was run again; static state"
                      .formatted(scenario.client().text())
                  + " is not restored between executions");
    }
    ledger.count(execution.calls().size(), judgement);
  }

  /** The findings that no earlier scenario showed. */
  public List<Finding> found() {
    return found;
  }

  /** For each distinct outcome the results of each thread, sorted, as values for JSON. */
  public List<List<List<@Nullable Object>>> outcomes() {
    return outcomes.stream()
        .sorted(inTurn(inTurn(BY_VALUE)))
        .map(
            threads ->
                threads.stream().map(calls -> calls.stream().map(CallJson::of).toList()).toList())
        .toList();
  }

  /** Gives the new findings their repairs. */
  public void diagnose(Supplier<SourceFinder> sources) {
    toDiagnose.forEach(
        (key, schedule) -> ledger.diagnose(key, repairs.diagnose(key, schedule, sources.get())));
  }

  private boolean isWhole(Execution execution) {
    int calls = scenario.client().threads().stream().mapToInt(List::size).sum();
    return execution.calls().stream().filter(Execution.Call::ended).count() == calls;
  }

  /** False if this is the first of its kind, and does not happen again. */
  private boolean enter(
      ExecutionVerdict judgement, Execution execution, HistoryExtractor.Key history) {
    String key = keyOf(judgement);
    if (!ledger.has(key)) {
      ReplayScheduler replay = new ReplayScheduler(execution.schedule(), true);
      Execution again = program.run(replay);
      if (replay.mismatch().isPresent()
          || again.ending().getClass() != execution.ending().getClass()
          || !judge.key(again).equals(history)) {
        return false;
      }
      Client client = scenario.client();
      ScheduleText schedule = new ScheduleText(client.text(), client.setupText(), again.schedule());
      Witness witness =
          new Witness(
              client.text(),
              client.setupText(),
              schedule.toString(),
              WitnessSteps.of(scenario, again));
      if (ledger.findings() < MOST_DIAGNOSED) {
        toDiagnose.put(key, schedule);
      }
      Finding finding = finding(judgement).with(witness);
      found.add(finding);
      ledger.add(key, finding);
    }
    ledger.occurred(key);
    repairs.addFailing(key, execution);
    return true;
  }

  /** An invariant's name does not tell two causes apart, so each client that breaks it counts. */
  private String keyOf(ExecutionVerdict judgement) {
    String className = standard.rules().type().name();
    if (!(judgement instanceof ExecutionVerdict.Failed failed)) {
      String shape = violation((ExecutionVerdict.Checked) judgement).example().shape();
      return Finding.signatureOf(Linearizability.PROPERTY.name(), className, shape);
    }
    String signature =
        Finding.signatureOf(failed.fault().rule().id(), className, failed.fault().shape());
    if (failed.fault() instanceof ExecutionFault.Broken broken) {
      Client client = scenario.client();
      return List.of(signature, broken.overlapped(), client.setupText(), client.text()).toString();
    }
    return signature;
  }

  private Finding finding(ExecutionVerdict judgement) {
    return judgement instanceof ExecutionVerdict.Failed failed
        ? failed.fault().describe(standard.rules().type().name())
        : violation((ExecutionVerdict.Checked) judgement).describe();
  }

  private LinearizabilityFinding violation(ExecutionVerdict.Checked checked) {
    return new LinearizabilityFinding(
        standard.rules().type().name(),
        Objects.requireNonNull(checked.decision().model()),
        1,
        HistoryExtractor.OBJECT,
        Objects.requireNonNull(checked.counterexample()),
        Map.of(0L, "setup"),
        TestNames.NONE);
  }

  /** Orders lists of equal lengths by their first difference. */
  private static <T> Comparator<List<T>> inTurn(Comparator<T> elements) {
    return (left, right) -> {
      int order = 0;
      for (int i = 0; order == 0 && i < left.size(); i++) {
        order = elements.compare(left.get(i), right.get(i));
      }
      return order;
    };
  }
}
