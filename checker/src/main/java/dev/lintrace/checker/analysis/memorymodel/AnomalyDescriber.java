package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Content;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Example;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Link;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Step;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Target;
import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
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
import java.util.OptionalLong;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Describes an anomaly with the names of its partition. */
public final class AnomalyDescriber {
  private final MemoryPartition part;
  private final MemoryExecution run;
  private final Anomaly anomaly;
  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, Integer> stepOfEvent = new HashMap<>();

  public AnomalyDescriber(MemoryPartition part, Anomaly anomaly) {
    this.part = part;
    this.anomaly = anomaly;
    run = part.execution();
    long[] ranks =
        anomaly.events().stream()
            .filter(event -> run.kind(event) == EventKind.SYNC_POINT)
            .mapToLong(run::value)
            .distinct()
            .sorted()
            .toArray();
    Map<Integer, Integer> threads = new HashMap<>();
    for (int event : anomaly.events().stream().sorted(Comparator.comparing(run::thread)).toList()) {
      EventDescription what = part.describe(event);
      if (what != null) {
        int next = threads.size();
        int thread = threads.computeIfAbsent(run.thread(event), unseen -> next);
        boolean isTick = run.kind(event) == EventKind.SYNC_POINT;
        int moment = isTick ? Arrays.binarySearch(ranks, run.value(event)) + 1 : 0;
        stepOfEvent.put(event, steps.size());
        steps.add(new Step(thread, what, target(event), moment));
      }
    }
  }

  /** Cheaper than the whole example, and enough to tell its shape by. */
  public List<Step> steps() {
    return steps;
  }

  public Example example(MemoryModel broken) {
    List<Link> links =
        OrderingCycle.in(run, broken, anomaly).stream()
            .map(link -> new Link(step(link.before()), step(link.after()), link.why()))
            .toList();
    List<Delay> delays =
        anomaly.delays().stream()
            .map(delay -> new Delay(step(delay.store()), step(delay.overtaker())))
            .filter(delay -> delay.store() >= 0 && delay.overtaker() >= 0)
            .toList();

    return new Example(
        steps,
        contents(anomaly.initials(), run::initial),
        contents(anomaly.lasts(), run::last),
        links.stream().allMatch(link -> link.before() >= 0) ? links : List.of(),
        anomaly.allowedBy(),
        delays,
        anomaly.weakerUndecided());
  }

  private int step(int event) {
    return stepOfEvent.getOrDefault(event, -1);
  }

  private @Nullable Target target(int event) {
    int location = run.location(event);
    if (location == MemoryExecution.NOWHERE) {
      return null;
    }
    EventKind kind = run.kind(event);
    String negation = kind == EventKind.FAILED_CAS ? "not " : "";
    return new Target(
        part.location(location),
        part.field(location),
        kind.reads() ? negation + part.value(location, run.value(event)) : null,
        kind.writes() ? part.value(location, run.written(event)) : null);
  }

  private List<Content> contents(List<Integer> locations, IntFunction<OptionalLong> values) {
    List<Content> contents = new ArrayList<>();
    for (int at : locations) {
      values
          .apply(at)
          .ifPresent(v -> contents.add(new Content(part.location(at), part.value(at, v))));
    }
    return contents;
  }
}
