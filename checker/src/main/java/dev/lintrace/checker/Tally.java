package dev.lintrace.checker;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sums up the decisions on some objects of one input. Its size follows their variety. */
final class Tally {
  private record Key(@Nullable String className, @Nullable String model) {}

  private static final Comparator<Key> BY_NAME =
      comparing(Key::className, nullsFirst(naturalOrder()))
          .thenComparing(Key::model, nullsFirst(naturalOrder()));

  private final Map<Key, ClassTally> classes = new TreeMap<>(BY_NAME);
  private final Map<String, Long> unreached = new TreeMap<>();
  private long calls;

  void add(LoadedObject object, ObjectDecision decision) {
    TracedClass type = object.history().type();
    tallyOf(new Key(type == null ? null : type.name(), decision.model())).add(object, decision);
    calls += object.calls();
  }

  /** Accounts for the rest of a batch of so many calls, whose reading stopped. */
  void addRest(long callsInBatch, String reason) {
    unreached.merge(reason, callsInBatch - calls, Long::sum);
    calls = callsInBatch;
  }

  void addAll(Tally later) {
    later.classes.forEach((key, tally) -> tallyOf(key).addAll(tally));
    later.unreached.forEach((reason, count) -> unreached.merge(reason, count, Long::sum));
    calls += later.calls;
  }

  InputResult result(String path, InputDiagnostics remarks, List<String> optionWarnings) {
    List<Finding> findings = new ArrayList<>();
    List<UnknownReason> doubts = new ArrayList<>();
    List<ClassCoverage> coverage = new ArrayList<>();
    remarks.unknownReasons().forEach(reason -> doubts.add(new UnknownReason(null, 0, reason)));
    unreached.forEach(
        (reason, count) ->
            doubts.add(
                new UnknownReason(null, 0, count + " of the calls went unchecked: " + reason)));
    classes.forEach(
        (key, tally) -> {
          Key replayed = new Key(key.className, SelfModel.NAME);
          if (!key.equals(replayed) && classes.containsKey(replayed)) {
            tally.discredit();
          }
        });
    for (ClassTally tally : classes.values()) {
      findings.addAll(tally.findings());
      doubts.addAll(tally.doubts());
      tally.coverage().ifPresent(coverage::add);
    }
    findings.sort(comparingLong(Finding::occurrences).reversed());
    List<String> warnings = new ArrayList<>(remarks.warnings());
    warnings.addAll(optionWarnings);
    if (calls > 0 && findings.isEmpty() && doubts.isEmpty()) {
      if (coverage.stream().allMatch(one -> one.checked() == 0)) {
        String advice = "every call was left out; see --strict, --ignore and --model";
        doubts.add(new UnknownReason(null, 0, "no call was held to a model: " + advice));
      } else if (coverage.stream().allMatch(one -> one.overlapping() == 0)) {
        warnings.add("no two calls on one object overlapped, so no race could have shown");
      }
    }
    InputCounts counts =
        new InputCounts(
            classes.values().stream().mapToLong(ClassTally::objects).sum(),
            calls,
            findings.stream().mapToLong(Finding::occurrences).sum(),
            doubts.stream().mapToLong(UnknownReason::objects).sum());
    return new InputResult(
        path,
        Linearizability.PROPERTY,
        remarks.complete(),
        counts,
        0,
        findings,
        doubts,
        coverage,
        warnings);
  }

  private ClassTally tallyOf(Key key) {
    return classes.computeIfAbsent(key, absent -> new ClassTally(key.className, key.model));
  }
}
