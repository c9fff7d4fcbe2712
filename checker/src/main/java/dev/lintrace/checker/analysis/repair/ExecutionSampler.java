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

/** Samples the failing and the sound executions of one JVM's trace, while it is being checked. */
final class ExecutionSampler {
  /** What tells one finding from another. */
  record Symptom(String className, @Nullable String model, String shape) {
    boolean isOf(Finding finding) {
      return Objects.equals(model, finding.json().get("model"))
          && finding.signature().equals(Finding.signatureOf(finding.kind(), className, shape));
    }
  }

  /** The executions taken from one object. */
  record Specimen(
      long object,
      String className,
      List<FailingExecution> failures,
      List<List<SampledCall>> sound) {}

  private record Pool<K>(K key, boolean isLong) {}

  static final int FAILING = 32;
  static final int SOUND = 2_000;

  private static final int LONG_HISTORIES = 4;
  private static final int MOST_RECHECKS = 6;

  private final Function<ObjectHistory, ObjectDecision> decider;
  private final Map<Pool<Symptom>, BottomKSample<Specimen>> failing = new ConcurrentHashMap<>();
  private final Map<Pool<String>, BottomKSample<Specimen>> sound = new ConcurrentHashMap<>();

  ExecutionSampler(Function<ObjectHistory, ObjectDecision> decider) {
    this.decider = decider;
  }

  /** Safe for use by many threads. */
  void offer(long object, String className, ObjectHistory subject, ObjectDecision decision) {
    boolean isLong = subject.history().size() > CallSelector.SHORT;
    if (decision.verdict() instanceof ObjectDecision.Violated violated) {
      Counterexample example = violated.counterexample();
      Symptom symptom = new Symptom(className, decision.model(), example.shape());
      sample(failing, new Pool<>(symptom, isLong), FAILING)
          .offer(object, () -> failing(object, className, subject, example));
    } else if (decision.verdict() instanceof ObjectDecision.Holds && decision.overlapping() > 0) {
      Supplier<List<List<SampledCall>>> stretches =
          () -> new CallSelector(subject.history()).stretches(Operation.NEVER);
      sample(sound, new Pool<>(className, isLong), SOUND)
          .offer(object, () -> new Specimen(object, className, List.of(), stretches.get()));
    }
  }

  private static <K> BottomKSample<Specimen> sample(
      Map<Pool<K>, BottomKSample<Specimen>> samples, Pool<K> pool, int size) {
    return samples.computeIfAbsent(
        pool, key -> new BottomKSample<>(pool.isLong ? LONG_HISTORIES : size));
  }

  /**
   * A long history is sound up to its first violation. That need not be the reported one, as keys
   * are checked apart, so the past is checked again until it holds. Later stretches are checked
   * from unknown contents.
   */
  private Specimen failing(
      long object, String className, ObjectHistory subject, Counterexample example) {
    CallSelector excerpts = new CallSelector(subject.history());
    List<FailingExecution> failures = new ArrayList<>(List.of(excerpts.around(example)));
    List<List<SampledCall>> stretches = new ArrayList<>();
    if (subject.history().size() <= CallSelector.SHORT) {
      return new Specimen(object, className, failures, stretches);
    }
    Counterexample earliest = example;
    for (int i = 0; i < MOST_RECHECKS; i++) {
      ObjectDecision.Verdict past =
          recheck(subject, subject.origin(), excerpts.before(CallSelector.end(earliest)));
      if (past instanceof ObjectDecision.Holds) {
        stretches.addAll(excerpts.stretches(earliest.operations().get(earliest.culprit()).start()));
      }
      if (!(past instanceof ObjectDecision.Violated violated)) {
        break;
      }
      earliest = violated.counterexample();
      if (earliest.shape().equals(example.shape())) {
        failures.add(excerpts.around(earliest));
      }
    }
    stretches.addAll(
        excerpts.soundStretches(
            CallSelector.end(earliest),
            part -> recheck(subject, ObjectOrigin.UNKNOWN, part) instanceof ObjectDecision.Holds));
    return new Specimen(object, className, failures, stretches);
  }

  private ObjectDecision.Verdict recheck(ObjectHistory whole, ObjectOrigin origin, History part) {
    return decider.apply(new ObjectHistory(whole.name(), whole.type(), origin, part)).verdict();
  }

  Map<Symptom, List<Specimen>> failing() {
    return byKey(failing);
  }

  Map<String, List<Specimen>> sound() {
    return byKey(sound);
  }

  private static <K> Map<K, List<Specimen>> byKey(Map<Pool<K>, BottomKSample<Specimen>> samples) {
    Map<K, List<Specimen>> all = new TreeMap<>(Comparator.comparing(Object::toString));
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
