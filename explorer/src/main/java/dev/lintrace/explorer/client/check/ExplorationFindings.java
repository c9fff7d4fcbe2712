package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.linearizability.CoverageCounter;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.Rule;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.InputDiagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Enters the executions of one exploration in a {@link Tally}, each as one object. It merges equal
 * findings, reasons and warnings first.
 */
public final class ExplorationFindings {
  /** The kinds of finding that the checker and the explorer know. */
  public static final List<Rule> RULES =
      Stream.concat(
              Analyses.properties().stream().map(Property::rule),
              Stream.of(
                  ExecutionFault.DEADLOCK, ExecutionFault.EXCEPTION, ExecutionFault.INVARIANT))
          .toList();

  private static final int MAX_REASONS = 10;

  private final String className;
  private final Map<String, Finding> findings = new LinkedHashMap<>();

  private final Map<String, Long> occurrences = new HashMap<>();
  private final Map<String, Long> unknownReasons = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final SortedMap<String, CoverageCounter> byModel = new TreeMap<>();
  private final Tally tally;

  public ExplorationFindings(String className) {
    this.className = className;
    tally = new Tally(className, Linearizability.PROPERTY);
  }

  /** A reason for {@code unknown} that concerns no one execution. */
  public void addUnknown(String reason) {
    addUnknown(reason, 0);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Called once, at the end. The findings stay in the order in which they were found. */
  public InputResult result(boolean complete) {
    unknownReasons.forEach(
        (reason, count) -> tally.add(new UnknownReason(className, count, reason)));
    List<ClassCoverage> coverage = new ArrayList<>();
    byModel.forEach((model, counter) -> coverage.add(counter.coverage(className, model)));
    coverage.forEach(tally::add);
    boolean noneChecked = !coverage.isEmpty() && coverage.stream().allMatch(c -> c.checked() == 0);
    if (unknownReasons.isEmpty() && !complete) {
      tally.add(new UnknownReason(className, 0, "the search stopped before its end"));
    } else if (unknownReasons.isEmpty() && noneChecked && findings.isEmpty()) {
      String advice = "every call was left out; see --strict, --ignore and --model";
      tally.add(new UnknownReason(className, 0, "no call was held to a model: " + advice));
    }
    tally.add(new InputDiagnostics(complete, List.of(), List.copyOf(warnings)));
    List<Finding> found = new ArrayList<>();
    findings.forEach(
        (key, one) -> found.add(one.seen(occurrences.getOrDefault(key, 1L), one.tests())));
    return tally.result().withFindings(found);
  }

  void count(int calls, ExecutionVerdict verdict) {
    Verdict status = verdict.status();
    tally.countChecked(1, calls, 0);
    tally.countObjects(status == Verdict.VIOLATION ? 1 : 0, status == Verdict.UNKNOWN ? 1 : 0);
    if (verdict instanceof ExecutionVerdict.Undecided open) {
      addUnknown(open.reason(), 1);
    } else if (verdict instanceof ExecutionVerdict.Waiting waiting) {
      warn(
          waiting.method()
              + " can wait even when calls run one at a time, so that is not taken for a deadlock"
              + " in a generated client");
    } else if (verdict instanceof ExecutionVerdict.Checked checked) {
      count(checked.decision());
    }
  }

  private void count(ObjectDecision decision) {
    if (decision.model() != null) {
      byModel.computeIfAbsent(decision.model(), model -> new CoverageCounter()).add(decision);
    }
    if (decision.verdict() instanceof ObjectDecision.Undecided open) {
      addUnknown(open.reason(), 1);
    } else if (decision.verdict() instanceof ObjectDecision.ModelMismatch mismatch) {
      addUnknown(mismatch.reason(), 1);
    }
  }

  int size() {
    return findings.size();
  }

  boolean has(String key) {
    return findings.containsKey(key);
  }

  void add(String key, Finding finding) {
    findings.put(key, finding);
  }

  void occurred(String key) {
    occurrences.merge(key, 1L, Long::sum);
  }

  void diagnose(String key, Diagnosis diagnosis) {
    Finding finding = Objects.requireNonNull(findings.get(key));
    findings.put(key, finding.with(diagnosis));
  }

  private void addUnknown(String reason, long count) {
    if (unknownReasons.size() < MAX_REASONS || unknownReasons.containsKey(reason)) {
      unknownReasons.merge(reason, count, Long::sum);
    }
  }
}
