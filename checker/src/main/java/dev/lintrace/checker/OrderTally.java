package dev.lintrace.checker;

import static java.util.Comparator.comparingLong;

import dev.lintrace.checker.analysis.memorymodel.AnomalyDescriber;
import dev.lintrace.checker.analysis.memorymodel.AnomalyFinder;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Example;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Step;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Target;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.memorymodel.UnrecordedWrites;
import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.TraceInFile;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.MemoryPartition;
import dev.lintrace.checker.trace.PartForm.Totals;
import dev.lintrace.checker.trace.axe.AxeFile;
import dev.lintrace.checker.trace.axe.AxeTrace;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds each part of one input to a memory model, and sums up. */
final class OrderTally {
  /**
   * What makes two anomalies one finding: the same lines did the same to the same fields.
   *
   * @param premises the fields whose writes must all have been recorded
   */
  private record Shape(
      Set<List<Object>> threads,
      @Nullable Object allowedBy,
      boolean weakerUndecided,
      Set<String> premises) {}

  private static final class Occurrences {
    final Example example;
    final LongOpenHashSet objects = new LongOpenHashSet();
    TestNames tests = TestNames.NONE;
    long parts;

    Occurrences(Example example) {
      this.example = example;
    }
  }

  private final Property property;
  private final AnomalyFinder anomalies;
  private final boolean isRecorded;
  private final Map<Shape, Occurrences> byShape = new LinkedHashMap<>();
  private final Map<String, LongOpenHashSet> undecided = new LinkedHashMap<>();
  private final Set<String> writtenUnseen = new TreeSet<>();

  /** A recorded input may lack writes. A file is all there is. */
  OrderTally(Property property, Budget budget, boolean isRecorded) {
    this.property = property;
    this.isRecorded = isRecorded;
    anomalies = new AnomalyFinder(MemoryModels.of(property), budget);
  }

  /** One result for recorded traces, and one for each trace of a file. */
  static List<InputResult> check(
      Input input, Property property, Budget budget, List<String> optionWarnings)
      throws BadInputException {
    budget.progress().begin("checking", 0);
    if (input.kind() == Input.Kind.TRACES) {
      OrderTally tally = new OrderTally(property, budget, true);
      Totals totals = input.parts().read(input.path(), budget, tally::add);
      return List.of(tally.result(input.path(), totals, optionWarnings));
    }
    List<AxeTrace> traces = AxeFile.read(input.path());
    List<InputResult> results = new ArrayList<>();
    for (AxeTrace trace : traces) {
      OrderTally tally = new OrderTally(property, budget, false);
      tally.add(trace);
      InputResult result =
          tally.result(
              input.path(), trace.totals(), results.isEmpty() ? optionWarnings : List.of());
      TraceInFile member = new TraceInFile(results.size() + 1, trace.firstLine(), trace.name());
      results.add(traces.size() == 1 ? result : result.as(member));
    }
    return results;
  }

  void add(MemoryPartition part) {
    try {
      Anomaly anomaly = anomalies.in(part.execution());
      if (anomaly != null) {
        add(part, anomaly);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      leaveOpen(part, StopReason.reason(e));
    }
  }

  private void add(MemoryPartition part, Anomaly anomaly) {
    Set<Integer> unseen = isRecorded ? UnrecordedWrites.writtenUnseen(part.execution()) : Set.of();
    unseen.stream()
        .filter(location -> part.doubt(location) == null)
        .forEach(location -> writtenUnseen.add(part.field(location)));
    Set<String> premises = new TreeSet<>();
    for (int location : UnrecordedWrites.of(anomaly, part.execution())) {
      String doubt = part.doubt(location);
      if (doubt != null || unseen.contains(location)) {
        leaveOpen(part, doubt == null ? unwovenWriter(part.field(location)) : doubt);
        return;
      }
      premises.add(part.field(location));
    }
    AnomalyDescriber words = new AnomalyDescriber(part, anomaly);
    Occurrences seen =
        byShape.computeIfAbsent(
            new Shape(
                threads(words.steps()), anomaly.allowedBy(), anomaly.weakerUndecided(), premises),
            shape -> new Occurrences(words.example(MemoryModels.of(property))));
    seen.parts++;
    seen.tests = seen.tests.plus(part.tests(anomaly.events()));
    addObjects(part, anomaly.events().stream().mapToInt(Integer::intValue), seen.objects);
  }

  private static Set<List<Object>> threads(List<Step> steps) {
    Map<Integer, List<Object>> threads = new HashMap<>();
    for (Step step : steps) {
      Target target = step.target();
      if (target != null) {
        threads
            .computeIfAbsent(step.thread(), thread -> new ArrayList<>())
            .add(
                Arrays.asList(
                    step.what().kind(), target.field(), step.site(), step.what().className()));
      }
    }
    return new HashSet<>(threads.values());
  }

  private void leaveOpen(MemoryPartition part, String reason) {
    addObjects(part, IntStream.range(0, part.execution().size()), openFor(reason));
  }

  private LongOpenHashSet openFor(String reason) {
    return undecided.computeIfAbsent(reason, unseen -> new LongOpenHashSet());
  }

  private static void addObjects(MemoryPartition part, IntStream events, LongOpenHashSet objects) {
    events
        .mapToLong(part::object)
        .filter(id -> id != MemoryPartition.NO_OBJECT)
        .forEach(objects::add);
  }

  private static String unwovenWriter(String field) {
    return field
        + " held a value that no recorded write gave it, so code that is not woven writes it;"
        + " add that code's classes with within= (or --within)";
  }

  InputResult result(Path path, Totals totals, List<String> optionWarnings) {
    List<Finding> findings = new ArrayList<>();
    LongOpenHashSet faulty = new LongOpenHashSet();
    byShape.forEach(
        (shape, seen) -> {
          String open =
              shape.premises.stream().filter(writtenUnseen::contains).findFirst().orElse(null);
          if (open == null) {
            findings.add(finding(seen));
            faulty.addAll(seen.objects);
          } else {
            openFor(unwovenWriter(open)).addAll(seen.objects);
          }
        });
    writtenUnseen.forEach(field -> openFor(unwovenWriter(field)));
    findings.sort(comparingLong(Finding::occurrences).reversed());
    List<UnknownReason> doubts = new ArrayList<>();
    LongOpenHashSet open = new LongOpenHashSet();
    undecided.forEach(
        (reason, objects) -> {
          doubts.add(new UnknownReason(null, isRecorded ? objects.size() : 0, reason));
          open.addAll(objects);
        });
    totals
        .remarks()
        .unknownReasons()
        .forEach(reason -> doubts.add(new UnknownReason(null, 0, reason)));
    open.removeAll(faulty);
    // A trace that has only final values has no event to name its memory by.
    long violations = isRecorded ? faulty.size() : findings.size();
    long unknown = totals.accesses() == 0 && !doubts.isEmpty() ? totals.objects() : open.size();
    List<String> warnings = new ArrayList<>(totals.remarks().warnings());
    warnings.addAll(optionWarnings);
    if (doubts.isEmpty() && findings.isEmpty()) {
      warnIfIdle(totals, warnings);
    }
    return new InputResult(
        path.toString(),
        property,
        totals.remarks().complete(),
        new InputCounts(totals.objects(), totals.calls(), violations, unknown),
        totals.accesses(),
        findings,
        doubts,
        List.of(),
        warnings);
  }

  private MemoryModelFinding finding(Occurrences seen) {
    String className =
        seen.example.steps().stream()
            .map(step -> step.what().className())
            .filter(Objects::nonNull)
            .sorted()
            .findFirst()
            .orElse(null);
    return new MemoryModelFinding(property, className, seen.parts, seen.example, seen.tests);
  }

  private static void warnIfIdle(Totals totals, List<String> warnings) {
    if (totals.accesses() == 0) {
      warnings.add("it holds no memory access, so nothing was checked");
    } else if (!totals.overlapped()) {
      warnings.add("no two threads were at one location at once, so no reordering could show");
    }
  }
}
