package dev.lintrace.checker.analysis.linearizability;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;

import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The decisions on some objects, by class and model. Its size follows their variety. */
public final class BatchDecisions implements Serializable {
  private static final long serialVersionUID = 1;

  private record Key(@Nullable String className, @Nullable String model)
      implements Comparable<Key>, Serializable {
    private static final Comparator<Key> BY_NAME =
        comparing(Key::className, nullsFirst(naturalOrder()))
            .thenComparing(Key::model, nullsFirst(naturalOrder()));

    @Override
    public int compareTo(Key other) {
      return BY_NAME.compare(this, other);
    }
  }

  private final Map<Key, ClassDecisions> classes = new TreeMap<>();
  private final Set<TracedClass> types = new HashSet<>();
  private final Map<String, Long> uncheckedCalls = new TreeMap<>();
  private long calls;
  private boolean ranOutOfMemory;

  /** What ended the reading of a batch, and how many of its calls were left. */
  private @Nullable Throwable stop;

  private long callsLeft;

  /** Decides a batch, and tells the watcher of each decision. */
  static BatchDecisions of(
      ObjectBatch batch,
      Function<ObjectHistory, ObjectDecision> decider,
      BiConsumer<LoadedObject, ObjectDecision> watcher) {
    BatchDecisions decisions = new BatchDecisions();
    try {
      batch.forEach(
          object -> {
            ObjectDecision decision = decisions.decide(object, decider);
            decisions.add(object, decision);
            watcher.accept(object, decision);
          });
    } catch (RuntimeException | Error e) {
      // The heap may still be full, so nothing is allocated here.
      decisions.ranOutOfMemory |= e instanceof OutOfMemoryError;
      decisions.stop = e;
      decisions.callsLeft = batch.calls() - decisions.calls;
    }
    return decisions;
  }

  private ObjectDecision decide(
      LoadedObject object, Function<ObjectHistory, ObjectDecision> decider) {
    if (object.damage() != null && object.history().segments().calls() == 0) {
      return ObjectCheck.undecided(null, object.damage());
    }
    try {
      if (object.history().type() != null) {
        types.add(object.history().type());
      }
      return decider.apply(object.history());
    } catch (RuntimeException | Error e) {
      ranOutOfMemory |= e instanceof OutOfMemoryError;
      return ObjectCheck.undecided(null, StopReason.reason(e));
    }
  }

  private void add(LoadedObject object, ObjectDecision decision) {
    TracedClass type = object.history().type();
    ofClass(new Key(type == null ? null : type.name(), decision.model())).add(object, decision);
    calls += object.calls();
  }

  void addAll(BatchDecisions batch) {
    batch.classes.forEach((key, decisions) -> ofClass(key).addAll(decisions));
    types.addAll(batch.types);
    calls += batch.calls + batch.callsLeft;
    if (batch.stop != null) {
      uncheckedCalls.merge(StopReason.reason(batch.stop), batch.callsLeft, Long::sum);
    }
  }

  boolean ranOutOfMemory() {
    return ranOutOfMemory;
  }

  Set<TracedClass> types() {
    return types;
  }

  /** Enters the decisions on a whole input. */
  void enter(Tally tally) {
    tally.countChecked(0, calls, 0);
    uncheckedCalls.forEach(
        (reason, count) -> tally.unknown(count + " of the calls went unchecked: " + reason));
    List<ClassCoverage> coverage = new ArrayList<>();
    classes.forEach(
        (key, decisions) -> {
          Key replayed = new Key(key.className, SelfModel.NAME);
          if (!key.equals(replayed) && classes.containsKey(replayed)) {
            decisions.rejectUnconfirmedGuess();
          }
          decisions.enter(tally);
          decisions.coverage().ifPresent(coverage::add);
        });
    coverage.forEach(tally::add);
    if (calls > 0 && tally.isClean()) {
      if (coverage.stream().allMatch(one -> one.checked() == 0)) {
        tally.unknown(
            "no call was held to a model: every call was left out; see --strict, --ignore and"
                + " --model");
      } else if (coverage.stream().allMatch(one -> one.overlapping() == 0)) {
        tally.warn("no two calls on one object overlapped, so no race could have shown");
      }
    }
  }

  private ClassDecisions ofClass(Key key) {
    return classes.computeIfAbsent(key, absent -> new ClassDecisions(key.className, key.model));
  }
}
