package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.analysis.linearizability.finding.CallJson;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityViolation;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.Client;
import dev.lintrace.explorer.client.ScheduleText;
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

/** Checks the executions of one client, and adds what they show to the exploration's findings. */
public final class ExecutionChecker {
  /** Only the first findings of an exploration get repairs, as each costs a search. */
  private static final int MAX_DIAGNOSED = 10;

  private static final Comparator<Outcome> BY_VALUE =
      Comparator.comparing((Outcome one) -> !(one instanceof Outcome.Returned))
          .thenComparing(
              one -> one instanceof Outcome.Returned returned ? returned.value() : one.toString(),
              Values.ORDER);

  private final BoundClient bound;
  private final SchedulableProgram program;
  private final CheckCriteria criteria;
  private final ExplorationFindings findings;
  private final ExecutionOracle oracle;
  private final RepairAdvisor repairs;
  private final Set<List<List<Outcome>>> outcomes = new HashSet<>();
  private final Map<String, ScheduleText> toDiagnose = new LinkedHashMap<>();
  private final List<Finding> found = new ArrayList<>();

  /**
   * Both programs run the client.
   *
   * @param withoutInvariants for the runs in which calls go one at a time
   * @param limits for the verification of each repair
   */
  public ExecutionChecker(
      BoundClient bound,
      SchedulableProgram program,
      SchedulableProgram withoutInvariants,
      CheckCriteria criteria,
      SearchLimits limits,
      ExplorationFindings findings) {
    this.bound = bound;
    this.program = program;
    this.criteria = criteria;
    this.findings = findings;
    oracle = new ExecutionOracle(bound, withoutInvariants, criteria);
    repairs = new RepairAdvisor(program, oracle::status, limits);
  }

  /** Must be called before the program runs again. */
  public void check(Execution execution) {
    HistoryExtractor.Key history = oracle.key(execution);
    if (allCallsEnded(execution)) {
      outcomes.add(history.results());
    }
    execution.unknownReasons().forEach(reason -> findings.addUnknown(reason.toString()));
    execution.warnings().forEach(findings::warn);
    ExecutionVerdict verdict = oracle.decide(execution, history);
    if (verdict.status() == Verdict.OK) {
      repairs.addPassing(execution);
    } else if (verdict.status() == Verdict.VIOLATION && !addFinding(verdict, execution, history)) {
      verdict =
          new ExecutionVerdict.Undecided(
              "'%s' failed, but not in the same way when its schedule was run again; static state"
                      .formatted(bound.client().text())
                  + " is not restored between executions");
    }
    findings.count(execution.calls().size(), verdict);
  }

  /** The findings that no earlier client showed. */
  public List<Finding> found() {
    return found;
  }

  /** For each distinct outcome the results of each thread, sorted, as values for JSON. */
  public List<List<List<@Nullable Object>>> outcomes() {
    return outcomes.stream()
        .sorted(lexicographic(lexicographic(BY_VALUE)))
        .map(
            threads ->
                threads.stream().map(calls -> calls.stream().map(CallJson::of).toList()).toList())
        .toList();
  }

  /** Gives the new findings their repairs. */
  public void diagnose(Supplier<SourceFinder> sources) {
    toDiagnose.forEach(
        (key, schedule) -> findings.diagnose(key, repairs.diagnose(key, schedule, sources.get())));
  }

  private boolean allCallsEnded(Execution execution) {
    int calls = bound.client().threads().stream().mapToInt(List::size).sum();
    return execution.calls().stream().filter(Execution.Call::ended).count() == calls;
  }

  /** False if this is the first of its kind, and does not happen again. */
  private boolean addFinding(
      ExecutionVerdict verdict, Execution execution, HistoryExtractor.Key history) {
    String key = keyOf(verdict);
    if (!findings.has(key)) {
      ReplayScheduler replay = new ReplayScheduler(execution.schedule(), true);
      Execution again = program.run(replay);
      if (replay.mismatch().isPresent()
          || again.ending().getClass() != execution.ending().getClass()
          || !oracle.key(again).equals(history)) {
        return false;
      }
      Client client = bound.client();
      ScheduleText schedule = new ScheduleText(client.text(), client.setupText(), again.schedule());
      Witness witness =
          new Witness(
              client.text(),
              client.setupText(),
              schedule.toString(),
              WitnessSteps.of(bound, again));
      if (findings.size() < MAX_DIAGNOSED) {
        toDiagnose.put(key, schedule);
      }
      Finding finding = finding(verdict).with(witness);
      found.add(finding);
      findings.add(key, finding);
    }
    findings.occurred(key);
    repairs.addFailing(key, execution);
    return true;
  }

  /** An invariant's name does not tell two causes apart, so each client that breaks it counts. */
  private String keyOf(ExecutionVerdict verdict) {
    String className = criteria.rules().type().name();
    if (!(verdict instanceof ExecutionVerdict.Failed failed)) {
      String shape = violation((ExecutionVerdict.Checked) verdict).example().shape();
      return Finding.signatureOf(Linearizability.PROPERTY.name(), className, shape);
    }
    String signature =
        Finding.signatureOf(failed.fault().rule().id(), className, failed.fault().shape());
    if (failed.fault() instanceof ExecutionFault.Broken broken) {
      Client client = bound.client();
      return List.of(signature, broken.overlapped(), client.setupText(), client.text()).toString();
    }
    return signature;
  }

  private Finding finding(ExecutionVerdict verdict) {
    return verdict instanceof ExecutionVerdict.Failed failed
        ? failed.fault().describe(criteria.rules().type().name())
        : violation((ExecutionVerdict.Checked) verdict).describe();
  }

  private LinearizabilityViolation violation(ExecutionVerdict.Checked checked) {
    return new LinearizabilityViolation(
        criteria.rules().type().name(),
        Objects.requireNonNull(checked.decision().model()),
        1,
        HistoryExtractor.OBJECT,
        Objects.requireNonNull(checked.counterexample()),
        Map.of(0L, "setup"),
        TestNames.NONE);
  }

  /** Orders lists of equal lengths by their first difference. */
  private static <T> Comparator<List<T>> lexicographic(Comparator<T> elements) {
    return (left, right) -> {
      int order = 0;
      for (int i = 0; order == 0 && i < left.size(); i++) {
        order = elements.compare(left.get(i), right.get(i));
      }
      return order;
    };
  }
}
