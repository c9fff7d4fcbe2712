package dev.lintrace.report;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityViolation;
import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.analysis.serializability.SerializabilityViolation;
import dev.lintrace.checker.analysis.serializability.SerializabilityViolation.Step;
import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.AtomicSection.End;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EventKind;
import java.util.List;
import java.util.Set;

/** Made-up results with repairs, cycles, tests and a baseline. */
final class SampleFindings {
  private SampleFindings() {}

  /** One finding with a repair and its tests; one that is accepted, and that --ignore lifts. */
  static CheckResult repairedAndAccepted() {
    InputResult input = SampleResults.violation().inputs().get(0);
    List<String> source =
        List.of(
            "    T item = items[head];",
            "    head = (head + 1) % items.length; // " + "far too long a comment ".repeat(5),
            "    return item;");
    Finding ring =
        input
            .findings()
            .get(0)
            .with(diagnosis(ring(31), "Ring.head", source))
            .seen(3, new TestNames(List.of("RingTest.drains"), List.of("RingTest.wraps"), true));
    LinearizabilityViolation table = SampleResults.violations().get(1);
    Finding lifted =
        new LinearizabilityViolation(
                table.className(),
                table.model(),
                1,
                table.object(),
                table.example().ignoreHint("com.acme.Table#merge"),
                table.threadNames(),
                TestNames.NONE)
            .describe();
    return new CheckResult(
        List.of(
            input
                .withFindings(List.of(ring, lifted))
                .accepting(Set.of(lifted.signature()), List.of())));
  }

  static CheckResult cycle() {
    return new CheckResult(List.of(cycle("Ring.poll", "worker", "Ring.head", ring(31), ring(33))));
  }

  /**
   * Both kinds of finding, an unknown reason and a warning, with this text wherever a trace has a
   * say.
   */
  static CheckResult withTextEverywhere(String text) {
    InputResult calls = SampleResults.withTextEverywhere(text).inputs().get(0);
    Site site = new Site(text, text, text, 1);
    Finding repaired = calls.findings().get(0).with(diagnosis(site, text, List.of(text)));
    return new CheckResult(
        List.of(
            calls.withFindings(List.of(repaired)).accepting(Set.of(), List.of(text)),
            cycle(text, text, text, site, site)));
  }

  private static InputResult cycle(String call, String thread, String field, Site from, Site to) {
    CycleAccess read = new CycleAccess(EventKind.READ, field, List.of(from), 2);
    CycleAccess between = new CycleAccess(EventKind.WRITE, field, List.of(to), 4);
    CycleAccess write = new CycleAccess(EventKind.WRITE, field, List.of(to), 6);
    List<Step> steps =
        List.of(
            new Step(1, thread + "-1", call, null, 1, write, read),
            new Step(2, thread + "-2", call, null, 3, between, between));
    return new InputResult(
        "lintrace-out",
        SerializabilityAnalysis.PROPERTY,
        true,
        new InputCounts(1, 40, 1, 0),
        120,
        List.of(new SerializabilityViolation(2, steps, TestNames.NONE).describe()),
        List.of(),
        List.of(),
        List.of());
  }

  static Diagnosis diagnosis(Site from, String field, List<String> source) {
    End read = new End(AtomicSection.Action.READ, field, from);
    End write = new End(AtomicSection.Action.WRITE, field, from);
    AtomicSection best = new AtomicSection(from, from.line() + 2, List.of(), read, write, source);
    AtomicSection wider =
        new AtomicSection(from, from.line() + 5, List.of(), read, write, List.of());
    return new Diagnosis(
        List.of(new Repair(List.of(best), 0), new Repair(List.of(wider), 9)),
        3,
        200,
        List.of(),
        null);
  }

  private static Site ring(int line) {
    return new Site("com.acme.Ring", "poll", "Ring.java", line);
  }
}
