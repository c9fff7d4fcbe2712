package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.analysis.linearizability.search.Counterexample;
import dev.lintrace.checker.analysis.linearizability.search.Decision;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Samples the failing and the sound executions of one JVM's trace, while it is being checked. */
final class Sampler {
  /** What tells one finding from another. */
  record Symptom(String className, @Nullable String model, String shape) {}

  /** The executions taken from one object. */
  record Specimen(long object, String className, List<Failure> failures, List<List<Call>> sound) {}

  private record Pool<K>(K key, boolean isLong) {}

  static final int FAILING = 32;
  static final int SOUND = 2_000;

  private static final int LONG_HISTORIES = 4;
  private static final int MOST_RECHECKS = 6;

  private final Function<ObjectHistory, Decision> decider;
  private final Map<Pool<Symptom>, Sample<Specimen>> failing = new ConcurrentHashMap<>();
  private final Map<Pool<String>, Sample<Specimen>> sound = new ConcurrentHashMap<>();

  Sampler(Function<ObjectHistory, Decision> decider) {
    this.decider = decider;
  }

  /** Safe for use by many threads. */
  void offer(long object, String className, ObjectHistory subject, Decision decision) {
    boolean isLong = subject.history().size() > Excerpts.SHORT;
    if (decision.verdict() instanceof Decision.Violated violated) {
      Counterexample example = violated.counterexample();
      Symptom symptom = new Symptom(className, decision.model(), example.shape());
      sample(failing, new Pool<>(symptom, isLong), FAILING)
          .offer(object, () -> failing(object, className, subject, example));
    } else if (decision.verdict() instanceof Decision.Holds && decision.overlapping() > 0) {
      Supplier<List<List<Call>>> stretches =
          () -> new Excerpts(subject.history()).stretches(Operation.NEVER);
      sample(sound, new Pool<>(className, isLong), SOUND)
          .offer(object, () -> new Specimen(object, className, List.of(), stretches.get()));
    }
  }

  private static <K> Sample<Specimen> sample(
      Map<Pool<K>, Sample<Specimen>> samples, Pool<K> pool, int size) {
    return samples.computeIfAbsent(pool, key -> new Sample<>(pool.isLong ? LONG_HISTORIES : size));
  }

  /**
   * A long history is sound up to its first violation. That need not be the reported one, as keys
   * are checked apart, so the past is checked again until it holds. Later stretches are checked
   * from unknown contents.
   */
  private Specimen failing(
      long object, String className, ObjectHistory subject, Counterexample example) {
    Excerpts excerpts = new Excerpts(subject.history());
    List<Failure> failures = new ArrayList<>(List.of(excerpts.around(example)));
    List<List<Call>> stretches = new ArrayList<>();
    if (subject.history().size() <= Excerpts.SHORT) {
      return new Specimen(object, className, failures, stretches);
    }
    Counterexample earliest = example;
    for (int i = 0; i < MOST_RECHECKS; i++) {
      Decision.Verdict past =
          recheck(subject, subject.origin(), excerpts.before(Excerpts.end(earliest)));
      if (past instanceof Decision.Holds) {
        stretches.addAll(excerpts.stretches(earliest.operations().get(earliest.culprit()).start()));
      }
      if (!(past instanceof Decision.Violated violated)) {
        break;
      }
      earliest = violated.counterexample();
      if (earliest.shape().equals(example.shape())) {
        failures.add(excerpts.around(earliest));
      }
    }
    stretches.addAll(
        excerpts.soundStretches(
            Excerpts.end(earliest),
            part -> recheck(subject, ObjectOrigin.UNKNOWN, part) instanceof Decision.Holds));
    return new Specimen(object, className, failures, stretches);
  }

  private Decision.Verdict recheck(ObjectHistory whole, ObjectOrigin origin, History part) {
    return decider.apply(new ObjectHistory(whole.name(), whole.type(), origin, part)).verdict();
  }

  Map<Symptom, List<Specimen>> failing() {
    return byKey(failing);
  }

  Map<String, List<Specimen>> sound() {
    return byKey(sound);
  }

  private static <K> Map<K, List<Specimen>> byKey(Map<Pool<K>, Sample<Specimen>> samples) {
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
