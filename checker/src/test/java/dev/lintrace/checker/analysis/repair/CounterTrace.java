package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityViolation;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** A trace of counters, written step by step. Its code is in one file, Box.java. */
final class CounterTrace implements EventStream, EventNames {
  private record Open(String method, long start) {}

  private final List<Consumer<EventSink>> events = new ArrayList<>();
  private final List<History> objects = new ArrayList<>();
  private final List<List<Site>> places = new ArrayList<>();
  private final List<String> locations = new ArrayList<>();
  private final Map<Integer, Open> open = new HashMap<>();
  private long time;

  /** Further calls are on a fresh counter. */
  CounterTrace object() {
    objects.add(new History());
    return this;
  }

  CounterTrace call(int thread, String method) {
    long object = objects.size();
    long timestamp = ++time;
    open.put(thread, new Open(method, timestamp));
    events.add(sink -> sink.begin(thread, object, timestamp, 0, 0));
    return this;
  }

  /** An access at a line of the open call, or with a second line, in the helper called there. */
  CounterTrace step(int thread, EventKind kind, String location, int... lines) {
    List<Site> stack = new ArrayList<>();
    for (int line : lines) {
      String method = stack.isEmpty() ? open.get(thread).method : "helper";
      stack.add(new Site("Box", method, "Box.java", line));
    }
    long owner = objects.size();
    int slot = number(locations, location);
    int place = number(places, stack);
    events.add(sink -> sink.access(thread, kind, AccessMode.NONE, owner, slot, place));
    return this;
  }

  CounterTrace returns(int thread, long result) {
    Open call = open.remove(thread);
    Outcome outcome = new Outcome.Returned(result);
    objects
        .get(objects.size() - 1)
        .add(Operation.of(thread, call.method, List.of(), outcome, call.start, ++time));
    events.add(sink -> sink.end(thread));
    return this;
  }

  /** Checks it as the checker does, and diagnoses the first violation. */
  Diagnosis diagnose(Budget budget, boolean withAccesses) {
    ObjectCheck check = new ObjectCheck(new CheckSettings("counter", false, method -> false));
    Function<ObjectHistory, ObjectDecision> decider =
        whole -> check.decide(whole, Budget.unlimited());
    TraceRepairs causes = new TraceRepairs(decider, budget);
    causes.beginTrace(withAccesses ? this : null);
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < objects.size(); i++) {
      ObjectHistory bare = new ObjectHistory("", null, ObjectOrigin.EMPTY, objects.get(i));
      ObjectDecision decision = decider.apply(bare);
      ObjectHistory traced =
          new ObjectHistory("", new TracedClass("Box", Set.of()), bare.origin(), bare.history());
      causes.decided(
          new LoadedObject(traced, i + 1L, 0, null, thread -> null, some -> TestNames.NONE),
          decision);
      if (decision.verdict() instanceof ObjectDecision.Violated violated) {
        findings.add(
            new LinearizabilityViolation(
                    "Box", "counter", 1, "", violated.counterexample(), Map.of(), TestNames.NONE)
                .describe());
      }
    }
    causes.endTrace();
    SourceFinder none = new SourceFinder(Path.of("absent"), List.of(), Path.of("absent"));
    return causes.diagnose(findings, none).get(0).diagnosis();
  }

  private static <T> int number(List<T> known, T item) {
    if (!known.contains(item)) {
      known.add(item);
    }
    return known.indexOf(item);
  }

  @Override
  public void replay(EventSink sink) {
    events.forEach(event -> event.accept(sink));
  }

  @Override
  public EventNames names() {
    return this;
  }

  @Override
  public String thread(int thread) {
    return "T" + thread;
  }

  @Override
  public String method(int method) {
    return "Box.call";
  }

  @Override
  public String location(long owner, int slot, int place) {
    return locations.get(slot);
  }

  @Override
  public List<Site> stack(int place) {
    return places.get(place);
  }
}
