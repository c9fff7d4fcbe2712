package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import dev.lintrace.checker.trace.event.MemoryPartition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One event of an anomaly, in the program's terms.
 *
 * @param event its index in the execution
 * @param thread from 0, in the order of the steps
 * @param target null for a fence and for a point in time
 * @param moment of a point in time, its rank among those of the anomaly, from 1; else 0
 */
record AnomalyStep(
    int event, int thread, EventDescription what, @Nullable Target target, int moment) {
  /**
   * What an access did to memory.
   *
   * @param field the same in every run, which the location's name need not be
   */
  record Target(String location, String field, @Nullable String read, @Nullable String written) {}

  /** Thread by thread, each in its program order. */
  static List<AnomalyStep> of(MemoryPartition partition, Anomaly anomaly) {
    MemoryExecution run = partition.execution();
    long[] ranks =
        anomaly.events().stream()
            .filter(event -> run.kind(event) == EventKind.SYNC_POINT)
            .mapToLong(run::value)
            .distinct()
            .sorted()
            .toArray();
    List<AnomalyStep> steps = new ArrayList<>();
    Map<Integer, Integer> threads = new HashMap<>();
    for (int event : anomaly.events().stream().sorted(Comparator.comparing(run::thread)).toList()) {
      EventDescription what = partition.describe(event);
      if (what != null) {
        int thread = threads.computeIfAbsent(run.thread(event), unseen -> threads.size());
        boolean isSyncPoint = run.kind(event) == EventKind.SYNC_POINT;
        int moment = isSyncPoint ? Arrays.binarySearch(ranks, run.value(event)) + 1 : 0;
        steps.add(new AnomalyStep(event, thread, what, targetOf(partition, event), moment));
      }
    }
    return steps;
  }

  private static @Nullable Target targetOf(MemoryPartition partition, int event) {
    MemoryExecution run = partition.execution();
    int location = run.location(event);
    if (location == MemoryExecution.NOWHERE) {
      return null;
    }
    EventKind kind = run.kind(event);
    String negation = kind == EventKind.FAILED_CAS ? "not " : "";
    return new Target(
        partition.location(location),
        partition.field(location),
        kind.reads() ? negation + partition.value(location, run.value(event)) : null,
        kind.writes() ? partition.value(location, run.written(event)) : null);
  }

  /** The line that did it. */
  @Nullable Site site() {
    return what.stack().isEmpty() ? null : what.stack().get(what.stack().size() - 1);
  }

  /** Its own line, and the line of the traced call that led there. Empty if neither is known. */
  String place() {
    return Objects.toString(site(), "")
        + (what.stack().size() > 1 ? " from " + what.stack().get(0) : "");
  }

  /** Such as "writes x = 1 (opaque)". */
  String action() {
    String mode = what.modeName() == null ? "" : " (" + what.modeName() + ")";
    if (target == null) {
      String call = Objects.requireNonNullElse(what.call(), "its work");
      return switch (what.kind()) {
        case BEGIN -> "begins " + call + " at moment " + moment;
        case END -> "ends " + call + " at moment " + moment;
        default -> "fence" + mode;
      };
    }
    if (what.kind() == EventKind.ACQUIRE || what.kind() == EventKind.RELEASE) {
      return what.operationName() + "s " + target.location;
    }
    if (target.read == null) {
      return "writes " + target.location + " = " + target.written + mode;
    }
    return target.written == null
        ? "reads " + target.location + " = " + target.read + mode
        : "updates " + target.location + " from " + target.read + " to " + target.written + mode;
  }

  JsonObject.OneLine json() {
    JsonObject json =
        new JsonObject()
            .put("thread", thread)
            .put("threadName", what.threadName())
            .put("op", what.operationName());
    if (target != null) {
      json.put("target", target.location)
          .putIfPresent("read", target.read)
          .putIfPresent("written", target.written);
    }
    return json.putIfPresent("mode", what.modeName())
        .putIfPresent("within", what.call())
        .putIfPresent("moment", moment > 0 ? moment : null)
        .putIfPresent("site", site())
        .putIfPresent("stack", what.stack().size() > 1 ? List.copyOf(what.stack()) : null)
        .onOneLine();
  }
}
