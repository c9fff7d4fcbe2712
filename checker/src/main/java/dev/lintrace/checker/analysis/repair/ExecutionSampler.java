package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Samples the failing and the passing executions of one JVM's trace, while it is being checked. */
final class ExecutionSampler {
  /** What tells one finding from another. */
  record FindingKey(String className, @Nullable String model, String shape) {
    boolean isOf(Finding finding) {
      return Objects.equals(model, finding.json().get("model"))
          && finding.signature().equals(Finding.signatureOf(finding.kind(), className, shape));
    }
  }

  /** The executions taken from one object. */
  record ObjectSample(
      long object,
      String className,
      List<FailingExecution> failures,
      List<List<SampledCall>> passing) {}

  private record Pool<K>(K key, boolean isLong) {}

  static final int FAILING = 32;
  static final int PASSING = 2_000;

  private static final int LONG_HISTORIES = 4;
  private static final int MOST_RECHECKS = 6;

  private final Function<ObjectHistory, ObjectDecision> decider;
  private final Map<Pool<FindingKey>, BottomKSample<ObjectSample>> failing =
      new ConcurrentHashMap<>();
  private final Map<Pool<String>, BottomKSample<ObjectSample>> passing = new ConcurrentHashMap<>();

  ExecutionSampler(Function<ObjectHistory, ObjectDecision> decider) {
    this.decider = decider;
  }

  /** Safe for use by many threads. */
  void offer(long object, String className, ObjectHistory whole, ObjectDecision decision) {
    boolean isLong = whole.history().size() > CallSelector.SHORT;
    if (decision.verdict() instanceof ObjectDecision.Violated violated) {
      Counterexample example = violated.counterexample();
      FindingKey key = new FindingKey(className, decision.model(), example.shape());
      sample(failing, new Pool<>(key, isLong), FAILING)
          .offer(object, () -> failing(object, className, whole, example));
    } else if (decision.verdict() instanceof ObjectDecision.Holds && decision.overlapping() > 0) {
      Supplier<List<List<SampledCall>>> segments =
          () -> new CallSelector(whole.history()).segments(Operation.NEVER);
      sample(passing, new Pool<>(className, isLong), PASSING)
          .offer(object, () -> new ObjectSample(object, className, List.of(), segments.get()));
    }
  }

  private static <K> BottomKSample<ObjectSample> sample(
      Map<Pool<K>, BottomKSample<ObjectSample>> samples, Pool<K> pool, int size) {
    return samples.computeIfAbsent(
        pool, key -> new BottomKSample<>(pool.isLong ? LONG_HISTORIES : size));
  }

  /**
   * A long history is linearizable up to its first violation. That need not be the reported one, as
   * keys are checked apart, so the past is checked again until it holds. Later segments are checked
   * from unknown contents.
   */
  private ObjectSample failing(
      long object, String className, ObjectHistory whole, Counterexample example) {
    CallSelector selector = new CallSelector(whole.history());
    List<FailingExecution> failures = new ArrayList<>(List.of(selector.around(example)));
    List<List<SampledCall>> segments = new ArrayList<>();
    if (whole.history().size() <= CallSelector.SHORT) {
      return new ObjectSample(object, className, failures, segments);
    }
    Counterexample earliest = example;
    for (int i = 0; i < MOST_RECHECKS; i++) {
      ObjectDecision.Verdict past =
          recheck(whole, whole.origin(), selector.before(CallSelector.end(earliest)));
      if (past instanceof ObjectDecision.Holds) {
        segments.addAll(selector.segments(earliest.operations().get(earliest.culprit()).start()));
      }
      if (!(past instanceof ObjectDecision.Violated violated)) {
        break;
      }
      earliest = violated.counterexample();
      if (earliest.shape().equals(example.shape())) {
        failures.add(selector.around(earliest));
      }
    }
    segments.addAll(
        selector.passingSegments(
            CallSelector.end(earliest),
            segment ->
                recheck(whole, ObjectOrigin.UNKNOWN, segment) instanceof ObjectDecision.Holds));
    return new ObjectSample(object, className, failures, segments);
  }

  private ObjectDecision.Verdict recheck(
      ObjectHistory whole, ObjectOrigin origin, History segment) {
    return decider.apply(new ObjectHistory(whole.name(), whole.type(), origin, segment)).verdict();
  }

  Map<FindingKey, List<ObjectSample>> failing() {
    return byKey(failing);
  }

  Map<String, List<ObjectSample>> passing() {
    return byKey(passing);
  }

  private static <K> Map<K, List<ObjectSample>> byKey(
      Map<Pool<K>, BottomKSample<ObjectSample>> samples) {
    Map<K, List<ObjectSample>> all = new TreeMap<>(Comparator.comparing(Object::toString));
    for (boolean isLong : List.of(false, true)) {
      samples.forEach(
          (pool, sample) -> {
            if (pool.isLong == isLong) {
              all.computeIfAbsent(pool.key, key -> new ArrayList<>()).addAll(sample.taken());
            }
          });
    }
    return all;
  }
}
