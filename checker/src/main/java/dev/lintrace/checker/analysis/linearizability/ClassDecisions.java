package dev.lintrace.checker.analysis.linearizability;

import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.linearizability.check.SelfModelCheck;
import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityViolation;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.Operation;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The decisions on the objects of one class under one model. */
final class ClassDecisions implements Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable String className;
  private final @Nullable String model;
  private final SortedMap<String, LinearizabilityViolation> byShape = new TreeMap<>();
  private final SortedMap<String, Long> undecided = new TreeMap<>();
  private final CoverageCounter counter = new CoverageCounter();
  private @Nullable String mismatch;
  private boolean unconfirmed;
  private long mismatches;

  ClassDecisions(@Nullable String className, @Nullable String model) {
    this.className = className;
    this.model = model;
  }

  void add(LoadedObject object, ObjectDecision decision) {
    counter.add(decision);
    if (decision.verdict() instanceof ObjectDecision.Violated violated) {
      add(finding(object, violated.counterexample()));
      unconfirmed |= !decision.methods().contains(SelfModelCheck.CONFIRMED);
    } else if (decision.verdict() instanceof ObjectDecision.ModelMismatch found) {
      mismatches++;
      mismatch = Objects.requireNonNullElse(mismatch, found.reason());
    } else if (object.damage() != null) {
      undecided.merge(object.damage(), 1L, Long::sum);
    } else if (decision.verdict() instanceof ObjectDecision.Undecided open) {
      undecided.merge(open.reason(), 1L, Long::sum);
    }
  }

  void addAll(ClassDecisions later) {
    counter.addAll(later.counter);
    later.undecided.forEach((reason, count) -> undecided.merge(reason, count, Long::sum));
    later.byShape.values().forEach(this::add);
    unconfirmed |= later.unconfirmed;
    mismatches += later.mismatches;
    mismatch = mismatch == null ? later.mismatch : mismatch;
  }

  /**
   * The class's own replay has explained calls which this guessed model did not. So a violation of
   * the model counts only if a replay has confirmed it.
   */
  void rejectUnconfirmedGuess() {
    if (unconfirmed && mismatch == null) {
      mismatch =
          "the %s model does not fit %s, and these objects could not be replayed; name one with --model"
              .formatted(model, className);
    }
  }

  /** Where the model was a wrong guess, violating it proves nothing, and there is no finding. */
  void enter(Tally tally) {
    long violations =
        byShape.values().stream().mapToLong(LinearizabilityViolation::occurrences).sum();
    tally.countChecked(counter.objects, 0, 0);
    if (mismatch == null) {
      byShape.values().forEach(finding -> tally.add(finding.describe()));
      tally.countObjects(violations, 0);
    } else {
      enterUnknown(tally, mismatch, mismatches + violations);
    }
    undecided.forEach((reason, count) -> enterUnknown(tally, reason, count));
  }

  private void enterUnknown(Tally tally, String reason, long count) {
    tally.add(new UnknownReason(className, count, reason));
    tally.countObjects(0, count);
  }

  Optional<ClassCoverage> coverage() {
    return Optional.ofNullable(model).map(name -> counter.coverage(className, name));
  }

  private LinearizabilityViolation finding(LoadedObject object, Counterexample example) {
    Map<Long, String> threadNames = new HashMap<>();
    for (Operation call : example.operations()) {
      threadNames.computeIfAbsent(call.thread(), object.threadNames()::of);
    }
    for (Operation call : example.linearization().nearby()) {
      threadNames.computeIfAbsent(call.thread(), object.threadNames()::of);
    }
    String violated = Objects.requireNonNull(model);
    TestNames tests = object.tests().of(example.operations());
    return new LinearizabilityViolation(
        className, violated, 1, object.history().name(), example, threadNames, tests);
  }

  private void add(LinearizabilityViolation finding) {
    byShape.merge(finding.example().shape(), finding, LinearizabilityViolation::plus);
  }
}
