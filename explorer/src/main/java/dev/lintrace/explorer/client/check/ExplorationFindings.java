package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.Rule;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.explorer.client.repair.ExecutionStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Sums up the executions of one exploration. Each counts as one object. */
public final class ExplorationFindings {
  /** The kinds of finding that the checker and the explorer know. */
  public static final List<Rule> RULES =
      Stream.concat(
              Analyses.properties().stream().map(Property::rule),
              Stream.of(
                  ExecutionFault.DEADLOCK, ExecutionFault.EXCEPTION, ExecutionFault.INVARIANT))
          .toList();

  private static final int MOST_DOUBTS = 10;

  private final String className;
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private final Map<String, Long> occurrences = new HashMap<>();
  private final Map<String, Long> doubts = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final SortedMap<String, Held> byModel = new TreeMap<>();
  private long executions;
  private long calls;
  private long failing;
  private long undecided;

  public ExplorationFindings(String className) {
    this.className = className;
  }

  /** A reason for {@code unknown} that concerns no one execution. */
  public void doubt(String reason) {
    doubt(reason, 0);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public InputResult result(boolean complete) {
    List<Finding> found = new ArrayList<>();
    findings.forEach(
        (key, one) -> found.add(one.seen(occurrences.getOrDefault(key, 1L), one.tests())));
    List<UnknownReason> open = new ArrayList<>();
    doubts.forEach((reason, count) -> open.add(new UnknownReason(className, count, reason)));
    List<ClassCoverage> coverage = new ArrayList<>();
    byModel.forEach((model, held) -> coverage.add(held.coverage(className, model)));
    boolean noneChecked = !coverage.isEmpty() && coverage.stream().allMatch(c -> c.checked() == 0);
    if (noneChecked && found.isEmpty() && open.isEmpty()) {
      String advice = "every call was left out; see --strict, --ignore and --model";
      open.add(new UnknownReason(className, 0, "no call was held to a model: " + advice));
    }
    InputCounts counts = new InputCounts(executions, calls, failing, undecided);
    return new InputResult(
        className,
        Linearizability.PROPERTY,
        complete,
        counts,
        0,
        found,
        open,
        coverage,
        List.copyOf(warnings));
  }

  void count(int callsMade, ExecutionVerdict judgement) {
    executions++;
    calls += callsMade;
    failing += judgement.ruling() == ExecutionStatus.FAILING ? 1 : 0;
    undecided += judgement.ruling() == ExecutionStatus.UNKNOWN ? 1 : 0;
    if (judgement instanceof ExecutionVerdict.Open open) {
      doubt(open.reason(), 1);
    } else if (judgement instanceof ExecutionVerdict.Waiting waiting) {
      warn(
          waiting.method()
              + " can wait even when calls run one at a time, so that is not taken for a deadlock"
              + " in a generated client");
    } else if (judgement instanceof ExecutionVerdict.Checked checked) {
      count(checked.decision());
    }
  }

  private void count(ObjectDecision decision) {
    if (decision.model() != null) {
      byModel.computeIfAbsent(decision.model(), model -> new Held()).add(decision);
    }
    if (decision.verdict() instanceof ObjectDecision.Undecided open) {
      doubt(open.reason(), 1);
    } else if (decision.verdict() instanceof ObjectDecision.ModelMismatch misfit) {
      doubt(misfit.reason(), 1);
    }
  }

  int findings() {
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

  private void doubt(String reason, long count) {
    if (doubts.size() < MOST_DOUBTS || doubts.containsKey(reason)) {
      doubts.merge(reason, count, Long::sum);
    }
  }

  /** How executions were held to one model. */
  private static final class Held {
    private final SortedSet<String> methods = new TreeSet<>();
    private final SortedMap<String, Long> leftOut = new TreeMap<>();
    private long objects;
    private long checked;
    private long overlapping;

    void add(ObjectDecision decision) {
      objects++;
      checked += decision.checked();
      overlapping += decision.overlapping();
      methods.addAll(decision.methods());
      decision.leftOut().forEach((what, count) -> leftOut.merge(what, count, Long::sum));
    }

    ClassCoverage coverage(String className, String model) {
      return new ClassCoverage(className, model, methods, objects, checked, overlapping, leftOut);
    }
  }
}
