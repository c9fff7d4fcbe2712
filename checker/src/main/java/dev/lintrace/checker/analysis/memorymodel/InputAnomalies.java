package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.memorymodel.PartitionAnomaly.Described;
import dev.lintrace.checker.analysis.memorymodel.PartitionAnomaly.Shape;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.AccessTotals;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The anomalies of all partitions of an input. They become findings only at the end, since any
 * partition may show that a field has writes which were not recorded.
 */
final class InputAnomalies {
  private static final class Occurrences {
    final Finding example;
    final LongOpenHashSet objects = new LongOpenHashSet();
    TestNames tests = TestNames.NONE;
    long partitions;

    Occurrences(Finding example) {
      this.example = example;
    }
  }

  private final Map<Shape, Occurrences> byShape = new LinkedHashMap<>();
  private final Map<String, LongOpenHashSet> undecided = new LinkedHashMap<>();
  private final Set<String> fieldsWrittenUnseen = new TreeSet<>();

  void add(PartitionAnomaly found) {
    fieldsWrittenUnseen.addAll(found.fieldsWrittenUnseen());
    Described anomaly = found.anomaly();
    if (anomaly != null) {
      Occurrences seen =
          byShape.computeIfAbsent(anomaly.shape(), shape -> new Occurrences(anomaly.example()));
      seen.partitions++;
      seen.tests = seen.tests.plus(anomaly.tests());
      seen.objects.addAll(found.objects());
    } else if (found.unknownReason() != null) {
      undecidedBy(found.unknownReason()).addAll(found.objects());
    }
  }

  void enter(Tally tally, AccessTotals totals, boolean isRecorded) {
    LongOpenHashSet faulty = new LongOpenHashSet();
    byShape.forEach(
        (shape, seen) -> {
          Optional<String> unsure =
              shape.premises().stream().filter(fieldsWrittenUnseen::contains).findFirst();
          if (unsure.isEmpty()) {
            tally.add(seen.example.seen(seen.partitions, seen.tests));
            faulty.addAll(seen.objects);
          } else {
            undecidedBy(unwovenWriter(unsure.get())).addAll(seen.objects);
          }
        });
    fieldsWrittenUnseen.forEach(field -> undecidedBy(unwovenWriter(field)));

    LongOpenHashSet open = new LongOpenHashSet();
    undecided.forEach(
        (reason, objects) -> {
          tally.add(new UnknownReason(null, isRecorded ? objects.size() : 0, reason));
          open.addAll(objects);
        });
    open.removeAll(faulty);
    tally.add(totals.diagnostics());
    tally.countChecked(totals.objects(), totals.calls(), totals.accesses());
    // A file that has only final values has no event to name its memory by.
    tally.countObjects(
        isRecorded ? faulty.size() : tally.findings().size(),
        totals.accesses() == 0 && tally.hasUnknown() ? totals.objects() : open.size());
    tally.warnIfVacuous(
        totals.overlapped(),
        "no two threads were at one location at once, so no reordering could show");
  }

  static String unwovenWriter(String field) {
    return field
        + " held a value that no recorded write gave it, so code that is not woven writes it;"
        + " add that code's classes with within= (or --within)";
  }

  private LongOpenHashSet undecidedBy(String reason) {
    return undecided.computeIfAbsent(reason, absent -> new LongOpenHashSet());
  }
}
