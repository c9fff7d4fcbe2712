package dev.lintrace.report;

import dev.lintrace.checker.result.Access;
import dev.lintrace.checker.result.CallFinding;
import dev.lintrace.checker.result.Counts;
import dev.lintrace.checker.result.CycleFinding;
import dev.lintrace.checker.result.CycleFinding.Step;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.Result;
import dev.lintrace.checker.result.Section;
import dev.lintrace.checker.result.Section.End;
import dev.lintrace.checker.result.Signature;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.history.Site;
import dev.lintrace.checker.trace.history.TestNames;
import java.util.List;
import java.util.Set;

/** Made-up results with repairs, cycles, tests and a baseline. */
final class SampleFindings {
  private SampleFindings() {}

  /** One finding with a repair and its tests; one that is accepted, and that --ignore lifts. */
  static Result repairedAndAccepted() {
    InputResult input = SampleResults.violation().inputs().get(0);
    List<String> source =
        List.of(
            "    T item = items[head];",
            "    head = (head + 1) % items.length; // " + "far too long a comment ".repeat(5),
            "    return item;");
    CallFinding ring =
        ((CallFinding) input.findings().get(0))
            .with(diagnosis(ring(31), "Ring.head", source))
            .in(new TestNames(List.of("RingTest.drains"), List.of("RingTest.wraps"), true));
    CallFinding table = (CallFinding) input.findings().get(1);
    CallFinding lifted =
        new CallFinding(
            table.kind(),
            table.className(),
            table.model(),
            1,
            table.object(),
            table.example().liftedBy("com.acme.Table#merge"),
            table.threadNames());
    return new Result(
        List.of(
            input
                .withFindings(List.of(ring, lifted))
                .accepting(Set.of(Signature.of(lifted)), List.of())));
  }

  static Result cycle() {
    return new Result(List.of(cycle("Ring.poll", "worker", "Ring.head", ring(31), ring(33))));
  }

  /** Both kinds of finding, a doubt and a warning, with this text wherever a trace has a say. */
  static Result withTextEverywhere(String text) {
    InputResult calls = SampleResults.withTextEverywhere(text).inputs().get(0);
    Site site = new Site(text, text, text, 1);
    CallFinding repaired =
        ((CallFinding) calls.findings().get(0)).with(diagnosis(site, text, List.of(text)));
    return new Result(
        List.of(
            calls.withFindings(List.of(repaired)).accepting(Set.of(), List.of(text)),
            cycle(text, text, text, site, site)));
  }

  private static InputResult cycle(String call, String thread, String field, Site from, Site to) {
    Access read = new Access(EventKind.READ, field, List.of(from), 2);
    Access between = new Access(EventKind.WRITE, field, List.of(to), 4);
    Access write = new Access(EventKind.WRITE, field, List.of(to), 6);
    List<Step> steps =
        List.of(
            new Step(1, thread + "-1", call, null, 1, write, read),
            new Step(2, thread + "-2", call, null, 3, between, between));
    return new InputResult(
        "lintrace-out",
        Property.SERIALIZABILITY,
        true,
        new Counts(1, 40, 1, 0),
        120,
        List.of(new CycleFinding(from.className(), 2, steps, TestNames.NONE)),
        List.of(),
        List.of(),
        List.of());
  }

  static Diagnosis diagnosis(Site from, String field, List<String> source) {
    End read = new End(EventKind.READ, field, from);
    End write = new End(EventKind.WRITE, field, from);
    Section best = new Section(from, from.line() + 2, List.of(), read, write, source);
    Section wider = new Section(from, from.line() + 5, List.of(), read, write, List.of());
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
