package dev.lintrace.report;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization.LinearizedCall;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityViolation;
import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityViolation;
import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Results for the HTML report, with the given text wherever a recording can put some. */
final class PageSamples {
  /** Neighbouring timestamps from here on are one and the same double. */
  private static final long LATE = 1L << 62;

  private PageSamples() {}

  static String html(InputResult... inputs) throws IOException {
    StringWriter page = new StringWriter();
    ReportFormat.HTML.write(new CheckResult(List.of(inputs)), page);
    return page.toString();
  }

  static InputResult input(String text, List<Finding> findings) {
    ClassCoverage coverage =
        new ClassCoverage(
            text, text, new TreeSet<>(Set.of(text)), 9, 9, 4, new TreeMap<>(Map.of(text, 1L)));
    return new InputResult(
        text,
        Linearizability.PROPERTY,
        true,
        new InputCounts(9, 9, findings.size(), 1),
        0,
        findings,
        List.of(new UnknownReason(text, 1, text)),
        List.of(coverage),
        List.of(text));
  }

  /** Pushes, one after another, and then a pop that finds nothing. */
  static Finding lostPush(String text, int pushes) {
    List<Operation> calls =
        IntStream.rangeClosed(0, pushes)
            .mapToObj(
                i ->
                    i < pushes
                        ? call(1, "push", List.of(i), i, text)
                        : call(2, "pop", List.of(), i, text))
            .toList();
    List<LinearizedCall> order =
        IntStream.range(0, pushes)
            .mapToObj(i -> new LinearizedCall(i, "up to " + i + text))
            .toList();
    PartialLinearization prefix =
        new PartialLinearization(
            "nothing", order, pushes, List.of(call(3, text, List.of(text), 1, text)), true);
    Counterexample example = new Counterexample(text, calls, pushes, text, "lost", prefix, null);
    return new LinearizabilityViolation(
            text, "stack", 3, text, example, Map.of(1L, text), TestNames.oneOf(List.of(text)))
        .describe()
        .with(
            new Diagnosis(
                List.of(repair(text, 33, 1), repair(text, 50, 7)), 3, 90, List.of(text), text));
  }

  private static Operation call(
      long thread, String name, List<Object> args, int turn, String text) {
    Outcome outcome = name.equals("pop") ? new Outcome.Returned(null) : Outcome.DONE;
    long start = LATE + 2L * turn;
    Site site = new Site(text, text, text, 1);
    List<CallbackRun> callbacks = List.of(new CallbackRun(List.of(), Outcome.DONE));
    return new Operation(
        thread, Method.named(name), args, outcome, start, start + 1, site, callbacks);
  }

  private static Repair repair(String text, int line, int disables) {
    Site site = new Site(text, text, "Stack.java", line);
    AtomicSection.End end = new AtomicSection.End(AtomicSection.Action.READ, text, site);
    AtomicSection section =
        new AtomicSection(site, line + 1, List.of(site), end, end, List.of())
            .withSource(List.of("item = items[top];", text), List.of("above"), List.of("below"));
    return new Repair(Collections.singletonList(section), disables);
  }

  static Finding cycle(String text, int length) {
    List<SerializabilityViolation.Step> steps =
        IntStream.range(0, length)
            .mapToObj(
                i ->
                    new SerializabilityViolation.Step(
                        i,
                        text,
                        "Counter.add",
                        null,
                        3L * i,
                        access(EventKind.WRITE, text, i == 0 ? 3L * length : 3L * i + 1),
                        access(EventKind.READ, text, 3L * i + 2)))
            .toList();
    return new SerializabilityViolation(1, steps, TestNames.NONE).describe();
  }

  private static CycleAccess access(EventKind action, String text, long event) {
    return new CycleAccess(action, text, List.of(new Site("Counter", "add", text, 7)), event);
  }
}
