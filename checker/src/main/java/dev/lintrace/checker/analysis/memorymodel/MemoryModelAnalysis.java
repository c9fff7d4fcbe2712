package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.PartitionRunner;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.memorymodel.PartitionAnomaly.Described;
import dev.lintrace.checker.analysis.memorymodel.PartitionAnomaly.Shape;
import dev.lintrace.checker.analysis.memorymodel.partition.EpochPartitioner;
import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.trace.AccessTotals;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.axe.AxeTrace;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides whether SC, TSO or PSO allows the values that were read. A partition is a set of accesses
 * that no other access constrains. An instance checks one partition at a time.
 */
public final class MemoryModelAnalysis implements Analysis<MemoryPartition, PartitionAnomaly> {
  private final Property property;
  private final AnomalyFinder anomalies;

  /** Only the first example of a shape is reported, and making one is costly. */
  private final Map<Shape, Finding> examples = new HashMap<>();

  public MemoryModelAnalysis(Property property) {
    this.property = property;
    anomalies = new AnomalyFinder(MemoryModels.of(property));
  }

  @Override
  public Property property() {
    return property;
  }

  @Override
  public RecordingMode needs() {
    return RecordingMode.ACCESS_VALUES;
  }

  @Override
  public MemoryModelAnalysis forNextInput() {
    return new MemoryModelAnalysis(property);
  }

  @Override
  public void split(
      Input input,
      Budget budget,
      PartitionRunner<MemoryPartition, PartitionAnomaly> runner,
      Tally tally)
      throws BadInputException {
    InputAnomalies found = new InputAnomalies();
    if (input.format() == Input.Format.RECORDED) {
      AccessTotals totals =
          EpochPartitioner.read(input.path(), budget, one -> found.add(runner.check(one)));
      found.enter(tally, totals, true);
    } else {
      AxeTrace trace = Objects.requireNonNullElseGet(input.axeTrace(), AxeTrace::empty);
      found.add(runner.check(trace));
      found.enter(tally, trace.totals(), false);
    }
  }

  @Override
  public PartitionAnomaly check(MemoryPartition partition, Budget budget) {
    try {
      Anomaly anomaly = anomalies.in(partition.execution(), budget);
      return anomaly == null ? PartitionAnomaly.NONE : describe(partition, anomaly);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return undecided(partition, StopReason.reason(e), Set.of());
    }
  }

  private PartitionAnomaly describe(MemoryPartition partition, Anomaly anomaly) {
    // A recording may lack writes. A file is all there is.
    Set<Integer> unseen =
        partition instanceof AxeTrace
            ? Set.of()
            : UnrecordedWrites.writtenUnseen(partition.execution());
    Set<String> unseenFields =
        unseen.stream()
            .filter(location -> partition.unknownReason(location) == null)
            .map(partition::field)
            .collect(Collectors.toSet());
    Set<String> premises = new TreeSet<>();
    for (int location : UnrecordedWrites.premises(anomaly, partition.execution())) {
      String reason = partition.unknownReason(location);
      if (reason == null && unseen.contains(location)) {
        reason = InputAnomalies.unwovenWriter(partition.field(location));
      }
      if (reason != null) {
        return undecided(partition, reason, unseenFields);
      }
      premises.add(partition.field(location));
    }
    List<AnomalyStep> steps = AnomalyStep.of(partition, anomaly);
    Shape shape =
        new Shape(byThread(steps), anomaly.allowedBy(), anomaly.weakerUndecided(), premises);
    Finding example =
        examples.computeIfAbsent(
            shape, absent -> new AnomalyDescriber(property, partition, anomaly, steps).finding());
    return new PartitionAnomaly(
        new Described(shape, example, partition.tests(anomaly.events())),
        null,
        objects(partition, anomaly.events().stream().mapToInt(Integer::intValue)),
        unseenFields);
  }

  private static Set<List<Object>> byThread(List<AnomalyStep> steps) {
    Map<Integer, List<Object>> threads = new HashMap<>();
    for (AnomalyStep step : steps) {
      AnomalyStep.Target target = step.target();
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

  private static PartitionAnomaly undecided(
      MemoryPartition partition, String reason, Set<String> unseenFields) {
    IntStream events = IntStream.range(0, partition.execution().size());
    return new PartitionAnomaly(null, reason, objects(partition, events), unseenFields);
  }

  private static LongOpenHashSet objects(MemoryPartition partition, IntStream events) {
    return LongOpenHashSet.toSet(
        events.mapToLong(partition::object).filter(id -> id != MemoryPartition.NO_OBJECT));
  }
}
