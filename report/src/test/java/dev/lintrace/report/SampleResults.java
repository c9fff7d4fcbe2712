package dev.lintrace.report;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityViolation;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Outcome.Returned;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Made-up results that between them reach every part of the reports. */
final class SampleResults {

  private static final Map<Long, String> THREADS =
      Map.of(1L, "main", 2L, "worker", 3L, "worker", 4L, "ForkJoinPool.commonPool-worker-1");

  private SampleResults() {}

  static List<LinearizabilityViolation> violations() {
    List<Operation> ring =
        List.of(
            call(1, "offer", List.of(2), new Returned(true), 0, 1),
            call(2, "poll", List.of(), new Returned(1), 2, 5),
            call(3, "poll", List.of(), new Returned(1), 3, 4));
    Object key = new EnumConstant("com.acme.Colour", "RED", 0);
    Object function = new OpaqueValue(7, "com.acme.Stress$Sum", OpaqueValue.Equality.EXACT);
    Object pairs =
        new CollectionContents(List.of(List.of("a rather long key, as people have", 1.5)), false);
    List<Operation> table =
        List.of(
            call(1, "putAll", List.of(pairs), Outcome.PENDING, 0, Operation.NEVER),
            new Operation(
                4,
                new Method("merge", "()V"),
                List.of(key, 1L, function),
                new Returned(2L),
                1,
                3,
                new Site("com.acme.Stress", "count", null, 0),
                List.of(new CallbackRun(List.of(1L, 1L), new Returned(2L)))),
            call(
                1, "get", List.of('x'), new Outcome.Threw("java.lang.IllegalStateException"), 3, 3),
            call(1, "clear", List.of(), Outcome.DONE, 4, 5));
    return List.of(
        finding("com.acme.Ring", "queue", 3, "[1]", ring, 2),
        finding("com.acme.Table", "map", 1, null, table, 1));
  }

  static CheckResult violation() {
    return new CheckResult(
        List.of(
            new InputResult(
                "lintrace-out",
                Linearizability.PROPERTY,
                true,
                new InputCounts(1000, 4000, 4, 0),
                0,
                violations().stream().map(LinearizabilityViolation::describe).toList(),
                List.of(),
                List.of(coverage("com.acme.Ring")),
                List.of())));
  }

  static CheckResult okAndUnknown() {
    List<ClassCoverage> ring = List.of(coverage("com.acme.Ring"));
    List<UnknownReason> noModel =
        List.of(new UnknownReason("com.acme.Pool", 2, "no model fits; give --model"));
    List<UnknownReason> empty = List.of(new UnknownReason(null, 0, "no call was recorded"));
    InputCounts counts = new InputCounts(1000, 4000, 0, 0);
    return new CheckResult(
        List.of(
            new InputResult(
                "a",
                Linearizability.PROPERTY,
                false,
                counts,
                0,
                List.of(),
                List.of(),
                ring,
                List.of("killed")),
            new InputResult(
                "b",
                Linearizability.PROPERTY,
                true,
                new InputCounts(1002, 4004, 0, 2),
                0,
                List.of(),
                noModel,
                ring,
                List.of()),
            new InputResult(
                "c",
                Linearizability.PROPERTY,
                true,
                new InputCounts(0, 0, 0, 0),
                0,
                List.of(),
                empty,
                List.of(),
                List.of())));
  }

  static CheckResult longCounterexample() {
    List<Operation> calls = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      calls.add(Operation.of(5 + i % 2, "push", List.of(i), Outcome.DONE, 2 * i, 2 * i + 3));
    }
    return only("stack.jsonl", finding(null, "stack", 1, null, calls, 30), List.of());
  }

  static CheckResult withTextEverywhere(String text) {
    Operation call =
        new Operation(
            1,
            Method.named(text),
            List.of(text, text),
            new Outcome.Threw(text),
            0,
            1,
            new Site(text, text, text, 1),
            List.of(new CallbackRun(List.of(text), new Returned(text))));
    Counterexample example = counterexample(text, List.of(call), 0, text);
    LinearizabilityViolation finding =
        new LinearizabilityViolation(
            text, text, 1, text, example, Map.of(1L, text), TestNames.NONE);
    return only(text, finding, List.of(new UnknownReason(text, 1, text)));
  }

  static TraceInfo summary() {
    return new TraceInfo(
        "lintrace-out/4711",
        false,
        List.of(new TraceInfo.Fact("JVM", "17"), new TraceInfo.Fact("options", "trace=*")),
        3,
        0,
        List.of(
            new TraceInfo.ClassCalls(
                "com.acme.Ring", 1000, new TreeMap<>(Map.of("offer", 3990L, "poll", 10L)))),
        List.of("the recording was cut short: the JVM was killed"));
  }

  private static CheckResult only(
      String path, LinearizabilityViolation finding, List<UnknownReason> reasons) {
    InputCounts counts = new InputCounts(1, 50, 1, 0);
    return new CheckResult(
        List.of(
            new InputResult(
                path,
                Linearizability.PROPERTY,
                true,
                counts,
                0,
                List.of(finding.describe()),
                reasons,
                List.of(),
                List.of())));
  }

  private static LinearizabilityViolation finding(
      String type, String model, int count, String before, List<Operation> calls, int culprit) {
    String why = "No order of these calls lets " + calls.get(culprit).name() + " end as it did.";
    Counterexample example = counterexample(before, calls, culprit, why);
    return new LinearizabilityViolation(
        type, model, count, "object 17", example, THREADS, TestNames.NONE);
  }

  private static Counterexample counterexample(
      String before, List<Operation> calls, int culprit, String why) {
    PartialLinearization empty =
        new PartialLinearization(
            before == null ? "nothing" : before, List.of(), culprit, List.of(), true);
    return new Counterexample(before, calls, culprit, why, "shape", empty, null);
  }

  private static ClassCoverage coverage(String type) {
    return new ClassCoverage(
        type,
        "queue",
        new TreeSet<>(Set.of("sweep")),
        1000,
        3990,
        1200,
        new TreeMap<>(Map.of("size (needs --strict)", 10L)));
  }

  private static Operation call(
      long thread, String name, List<Object> args, Outcome outcome, long start, long end) {
    Site site = new Site("com.acme.Stress", "round", "Stress.java", 30 + (int) start);
    return new Operation(thread, Method.named(name), args, outcome, start, end, site, List.of());
  }
}
