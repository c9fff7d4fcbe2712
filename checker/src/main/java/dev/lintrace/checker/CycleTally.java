package dev.lintrace.checker;

import static java.util.Comparator.comparingLong;

import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.Serializability;
import dev.lintrace.checker.analysis.serializability.SerializabilityCheck;
import dev.lintrace.checker.analysis.serializability.SerializabilityCheck.Outcome;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.baseline.Baseline;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks each part of one input for serializability, and sums up. */
final class CycleTally {
  private record Shape(@Nullable String call, List<Object> out, List<Object> in) {}

  private final Map<Shape, SerializabilityFinding> byShape = new LinkedHashMap<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private long objects;
  private long calls;
  private long accesses;
  private long faulty;
  private long undecided;
  private long unlisted;
  private boolean overlapped;

  private CycleTally() {}

  static InputResult check(
      Input input, Budget budget, Baseline baseline, List<String> optionWarnings)
      throws BadInputException {
    CycleTally tally = new CycleTally();
    budget.progress().begin("checking", 0);
    InputDiagnostics remarks =
        input
            .events()
            .read(
                input.path(),
                budget,
                events -> tally.add(SerializabilityCheck.check(events, budget)));
    if (tally.unlisted > 0 && tally.byShape.values().stream().allMatch(baseline::accepts)) {
      tally.doubts.add("the cycles that no report lists could not be held against the baseline");
    }
    return tally.result(input, remarks, optionWarnings);
  }

  private void add(Outcome part) {
    for (SerializabilityFinding finding : part.findings()) {
      SerializabilityFinding.Step first = finding.cycle().get(0);
      Shape shape = new Shape(first.call(), place(first.out()), place(first.in()));
      byShape.merge(shape, finding, SerializabilityFinding::plus);
    }
    objects += part.objects();
    calls += part.calls();
    accesses += part.accesses();
    faulty += part.faulty();
    unlisted += part.unlisted();
    overlapped |= part.overlapped();
    if (part.stoppage() != null) {
      doubts.add("the events were not checked to their end: " + part.stoppage());
    }
    if (part.stoppage() != null || part.accesses() == 0) {
      undecided += part.objects() - part.faulty();
    }
  }

  private static List<Object> place(@Nullable CycleAccess access) {
    return access == null ? List.of() : List.of(access.action(), access.stack());
  }

  private InputResult result(Input input, InputDiagnostics remarks, List<String> optionWarnings) {
    doubts.addAll(remarks.unknownReasons());
    List<Finding> findings = new ArrayList<>(byShape.values());
    findings.sort(comparingLong(Finding::occurrences).reversed());
    List<String> warnings = new ArrayList<>(remarks.warnings());
    warnings.addAll(optionWarnings);
    if (unlisted > 0) {
      warnings.add(unlisted + " more calls were interrupted, at more places than a report lists");
    }
    if (doubts.isEmpty() && accesses == 0) {
      warnings.add("it holds no memory access, so nothing was checked");
    } else if (doubts.isEmpty() && !overlapped) {
      warnings.add("no thread did anything during another's call, so no cycle could have shown");
    }
    return new InputResult(
        input.path().toString(),
        Serializability.PROPERTY,
        remarks.complete(),
        new InputCounts(objects, calls, faulty, doubts.isEmpty() ? 0 : undecided),
        accesses,
        findings,
        doubts.stream().map(reason -> new UnknownReason(null, 0, reason)).toList(),
        List.of(),
        warnings);
  }
}
