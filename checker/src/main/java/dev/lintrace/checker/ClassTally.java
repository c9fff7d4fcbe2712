package dev.lintrace.checker;

import dev.lintrace.checker.analysis.linearizability.check.SelfModelCheck;
import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Sums up the decisions on objects of one class under one model. */
final class ClassTally {
  private static final String PROPERTY = "linearizability";

  private final @Nullable String className;
  private final @Nullable String model;
  private final SortedMap<String, LinearizabilityFinding> byShape = new TreeMap<>();
  private final SortedMap<String, Long> undecided = new TreeMap<>();
  private final SortedMap<String, Long> leftOut = new TreeMap<>();
  private final SortedSet<String> methods = new TreeSet<>();
  private @Nullable String misfit;
  private boolean unconfirmed;
  private long misfits;
  private long objects;
  private long checked;
  private long overlapping;

  ClassTally(@Nullable String className, @Nullable String model) {
    this.className = className;
    this.model = model;
  }

  void add(LoadedObject object, ObjectDecision decision) {
    objects++;
    checked += decision.checked();
    overlapping += decision.overlapping();
    methods.addAll(decision.methods());
    addAll(leftOut, decision.leftOut());
    if (decision.verdict() instanceof ObjectDecision.Violated violated) {
      add(finding(object, violated.counterexample()));
      unconfirmed |= !decision.methods().contains(SelfModelCheck.CONFIRMED);
    } else if (decision.verdict() instanceof ObjectDecision.ModelMismatch found) {
      misfits++;
      misfit = Objects.requireNonNullElse(misfit, found.reason());
    } else if (object.damage() != null) {
      undecided.merge(object.damage(), 1L, Long::sum);
    } else if (decision.verdict() instanceof ObjectDecision.Undecided open) {
      undecided.merge(open.reason(), 1L, Long::sum);
    }
  }

  void addAll(ClassTally later) {
    objects += later.objects;
    checked += later.checked;
    overlapping += later.overlapping;
    methods.addAll(later.methods);
    addAll(leftOut, later.leftOut);
    addAll(undecided, later.undecided);
    later.byShape.values().forEach(this::add);
    unconfirmed |= later.unconfirmed;
    misfits += later.misfits;
    misfit = misfit == null ? later.misfit : misfit;
  }

  /** Says that the class's own replay has explained calls which this model, a guess, did not. */
  void discredit() {
    if (unconfirmed && misfit == null) {
      misfit =
          "the %s model does not fit %s, and these objects could not be replayed; name one with --model"
              .formatted(model, className);
    }
  }

  /** None where the model was a wrong guess, since breaking it then proves nothing. */
  Collection<LinearizabilityFinding> findings() {
    return misfit == null ? byShape.values() : List.of();
  }

  List<UnknownReason> doubts() {
    List<UnknownReason> doubts = new ArrayList<>();
    if (misfit != null) {
      long voided = byShape.values().stream().mapToLong(LinearizabilityFinding::occurrences).sum();
      doubts.add(new UnknownReason(className, misfits + voided, misfit));
    }
    undecided.forEach((reason, count) -> doubts.add(new UnknownReason(className, count, reason)));
    return doubts;
  }

  Optional<ClassCoverage> coverage() {
    return Optional.ofNullable(model)
        .map(
            name ->
                new ClassCoverage(
                    className, name, methods, objects, checked, overlapping, leftOut));
  }

  long objects() {
    return objects;
  }

  private LinearizabilityFinding finding(LoadedObject object, Counterexample example) {
    Map<Long, String> threadNames = new HashMap<>();
    for (Operation call : example.operations()) {
      threadNames.computeIfAbsent(call.thread(), object.threadNames()::apply);
    }
    for (Operation call : example.linearization().nearby()) {
      threadNames.computeIfAbsent(call.thread(), object.threadNames()::apply);
    }
    String broken = Objects.requireNonNull(model);
    return new LinearizabilityFinding(
            PROPERTY, className, broken, 1, object.history().name(), example, threadNames)
        .in(object.tests().apply(example.operations()));
  }

  private void add(LinearizabilityFinding finding) {
    byShape.merge(
        finding.example().shape(),
        finding,
        (first, later) -> first.repeated(later.occurrences()).in(later.tests()));
  }

  private static void addAll(Map<String, Long> total, Map<String, Long> more) {
    more.forEach((key, count) -> total.merge(key, count, Long::sum));
  }
}
