package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.repair.ExecutionSampler.FindingKey;
import dev.lintrace.checker.analysis.repair.ExecutionSampler.ObjectSample;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the repairs for one input. It watches each trace being checked, replays those that have a
 * violation to get the accesses of the executions it sampled, and at last ranks each finding's
 * repairs. Whatever goes wrong here costs repairs, and never a verdict.
 */
public final class TraceRepairs {
  private static final long MOST_ACCESSES = 1_000_000;
  private static final long BUDGET_BYTES_PER_ACCESS = 1_000;

  /** The most frequent finding gets this much work, and the nth most frequent an nth of it. */
  private static final long STEPS = 100_000_000;

  private static final String NO_INTERLEAVING =
      "No repair was found: the recorded accesses of these calls do not interleave. If the"
          + " object keeps its state in other classes, name them with --within.";

  private final Function<ObjectHistory, ObjectDecision> decider;
  private final Budget budget;
  private final Map<FindingKey, List<FailingExecution>> failures = new HashMap<>();
  private final Map<String, PassingExecutions> passing = new HashMap<>();
  private final Set<String> limits = Collections.synchronizedSet(new TreeSet<>());
  private @Nullable EventStream events;
  private ExecutionSampler sampler;
  private long room;

  public TraceRepairs(Function<ObjectHistory, ObjectDecision> decider, Budget budget) {
    this.decider = decider;
    this.budget = budget;
    room = Math.min(MOST_ACCESSES, budget.bytes() / BUDGET_BYTES_PER_ACCESS);
    sampler = new ExecutionSampler(decider);
  }

  /** The check of one JVM's trace begins. Its events are null if it has no accesses. */
  public void beginTrace(@Nullable EventStream events) {
    this.events = events;
    sampler = new ExecutionSampler(decider);
  }

  /** Safe for use by many threads. */
  public void decided(LoadedObject object, ObjectDecision decision) {
    TracedClass type = object.history().type();
    if (events != null && type != null) {
      attempt(() -> sampler.offer(object.number(), type.name(), object.history(), decision));
    }
  }

  /** Its objects are all decided, and its events can still be replayed. */
  public void endTrace() {
    EventStream recorded = events;
    if (recorded != null && !(sampler.failing().isEmpty() && failures.isEmpty())) {
      budget.progress().begin("finding repairs", 0);
      attempt(() -> collect(recorded));
    }
    beginTrace(null);
  }

  private void collect(EventStream recorded) {
    Map<FindingKey, List<ObjectSample>> failing = sampler.failing();
    failing.keySet().forEach(key -> failures.putIfAbsent(key, new ArrayList<>()));
    Set<String> faulty =
        failures.keySet().stream().map(FindingKey::className).collect(Collectors.toSet());
    List<ObjectSample> samples =
        Stream.concat(sampler.passing().values().stream(), failing.values().stream())
            .flatMap(List::stream)
            .filter(sample -> faulty.contains(sample.className()))
            .toList();
    AccessCollector collector = new AccessCollector(room, budget.meter());
    for (ObjectSample sample : samples) {
      sample.passing().forEach(calls -> collector.want(sample.object(), calls, false));
      sample.failures().forEach(one -> collector.want(sample.object(), one.calls(), true));
    }
    collector.collect(recorded);
    room -= collector.kept();
    if (collector.droppedAny()) {
      limits.add("some calls made more accesses than were kept");
    }
    failing.forEach(
        (key, some) ->
            some.stream()
                .flatMap(sample -> sample.failures().stream())
                .forEach(Objects.requireNonNull(failures.get(key))::add));
    WorkMeter meter = budget.meter(STEPS);
    for (ObjectSample sample : samples) {
      for (List<SampledCall> execution : sample.passing()) {
        if (execution.stream().allMatch(SampledCall::isFinished)) {
          passingOf(sample.className()).add(execution, meter);
        }
      }
    }
  }

  /** The findings, which come most frequent first, each with its diagnosis. */
  public List<Finding> diagnose(List<Finding> findings, SourceFinder sources) {
    List<Finding> diagnosed = new ArrayList<>();
    for (Finding finding : findings) {
      diagnosed.add(finding.with(diagnose(finding, STEPS / (diagnosed.size() + 1), sources)));
    }
    return diagnosed;
  }

  private Diagnosis diagnose(Finding finding, long steps, SourceFinder sources) {
    String className = finding.className();
    if (className == null) {
      return Diagnosis.NONE;
    }
    List<FailingExecution> failing =
        failures.keySet().stream()
            .filter(key -> key.isOf(finding))
            .findFirst()
            .map(failures::get)
            .orElse(null);
    if (failing == null) {
      return limits.isEmpty()
          ? new Diagnosis(List.of(), 0, 0, List.of(), command(className))
          : RepairRanking.cutShort(limits);
    }
    try {
      return new RepairRanking(passingOf(className), budget, steps, limits)
          .diagnose(failing, sources, NO_INTERLEAVING);
    } catch (RuntimeException | VirtualMachineError e) {
      return RepairRanking.cutShort(Set.of(StopReason.reason(e)));
    }
  }

  private static String command(String className) {
    String quoted =
        className.matches("[\\w.]+") ? className : "'" + className.replace("'", "'\\''") + "'";
    return "lintrace run --trace " + quoted + " --fields ordered -- java ...";
  }

  private PassingExecutions passingOf(String className) {
    return passing.computeIfAbsent(className, name -> new PassingExecutions());
  }

  private void attempt(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | VirtualMachineError e) {
      limits.add(StopReason.reason(e));
    }
  }
}
