package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.PartitionRunner;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.serializability.SerializabilityCheck.Outcome;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether some order of whole calls keeps the order of all conflicting accesses. A cycle
 * may span all objects of a JVM, so a partition is one whole trace or file.
 */
public final class SerializabilityAnalysis implements Analysis<EventStream, Outcome> {
  public static final Property PROPERTY =
      new Property(
          "serializability",
          "No order of whole calls explains the recorded memory accesses.",
          true,
          "not serializable: {occurrences} of {calls} interrupted",
          "no cycle among {calls}",
          "{calls} serializable");

  /** Cycles are one finding if the same call was interrupted between the same two places. */
  private record Shape(@Nullable String call, List<Object> out, List<Object> in) {
    static Shape of(SerializabilityViolation finding) {
      SerializabilityViolation.Step first = finding.cycle().get(0);
      return new Shape(first.call(), place(first.out()), place(first.in()));
    }

    private static List<Object> place(@Nullable CycleAccess access) {
      return access == null ? List.of() : List.of(access.kind(), access.stack());
    }
  }

  @Override
  public Property property() {
    return PROPERTY;
  }

  @Override
  public RecordingMode needs() {
    return RecordingMode.ORDERED_ACCESSES;
  }

  @Override
  public Outcome check(EventStream events, Budget budget) {
    return SerializabilityCheck.check(events, budget);
  }

  @Override
  public void split(
      Input input, Budget budget, PartitionRunner<EventStream, Outcome> runner, Tally tally)
      throws BadInputException {
    List<Outcome> outcomes = new ArrayList<>();
    InputDiagnostics diagnostics =
        input.events().read(input.path(), budget, events -> outcomes.add(runner.check(events)));

    Map<Shape, SerializabilityViolation> byShape = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      for (SerializabilityViolation finding : outcome.findings()) {
        byShape.merge(Shape.of(finding), finding, SerializabilityViolation::plus);
      }
    }
    byShape.values().forEach(finding -> tally.add(finding.describe()));
    outcomes.stream()
        .map(Outcome::stopReason)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(reason -> tally.unknown("the events were not checked to their end: " + reason));
    long unlisted = outcomes.stream().mapToLong(Outcome::unlisted).sum();
    if (unlisted > 0 && tally.baselineAcceptsAll()) {
      tally.unknown("the cycles that no report lists could not be held against the baseline");
    }
    tally.add(diagnostics);
    if (unlisted > 0) {
      tally.warn(unlisted + " more calls were interrupted, at more places than a report lists");
    }

    for (Outcome outcome : outcomes) {
      boolean isOpen =
          tally.hasUnknown() && (outcome.stopReason() != null || outcome.accesses() == 0);
      tally.countChecked(outcome.objects(), outcome.calls(), outcome.accesses());
      tally.countObjects(outcome.faulty(), isOpen ? outcome.objects() - outcome.faulty() : 0);
    }
    tally.warnIfVacuous(
        outcomes.stream().anyMatch(Outcome::overlapped),
        "no thread did anything during another's call, so no cycle could have shown");
  }
}
