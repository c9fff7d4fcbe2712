package dev.lintrace.report;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Content;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Example;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Link;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Step;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Target;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Why;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.EventKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Results of checks against a memory model. */
final class SampleOrders {
  private static final String FLAGS = "com.acme.Flags";

  private SampleOrders() {}

  /** The name is that of the first thread and its method. */
  static CheckResult storeBuffering(String name) {
    Example example =
        new Example(
            List.of(
                step(0, name, EventKind.WRITE, "x", 12),
                step(0, name, EventKind.READ, "y", 13),
                step(1, "right", EventKind.WRITE, "y", 17),
                step(1, "right", EventKind.READ, "x", 18)),
            List.of(new Content("Flags.x", "0"), new Content("Flags.y", "0")),
            List.of(),
            List.of(
                new Link(0, 1, Why.PROGRAM_ORDER),
                new Link(1, 2, Why.MISSED),
                new Link(2, 3, Why.PROGRAM_ORDER),
                new Link(3, 0, Why.MISSED)),
            MemoryModel.TSO,
            List.of(new Delay(0, 1), new Delay(2, 3)),
            false);
    TestNames tests = TestNames.oneOf(List.of("com.acme.FlagsTest#oneSeesTheOther"));
    return new CheckResult(
        List.of(
            new InputResult(
                "lintrace-out",
                MemoryModels.SC,
                true,
                new InputCounts(100_000, 200_000, 1_204, 0),
                400_000,
                List.of(
                    new MemoryModelViolation(MemoryModels.SC, FLAGS, 1_204, example, tests)
                        .describe()),
                List.of(),
                List.of(),
                List.of())),
        null,
        Analyses.properties().stream().map(Property::rule).toList());
  }

  private static Step step(int thread, String name, EventKind kind, String field, int line) {
    List<Site> stack = List.of(new Site(FLAGS, name, "Flags.java", line));
    boolean reads = kind == EventKind.READ;
    return new Step(
        thread,
        new EventDescription(name, kind, AccessMode.OPAQUE, stack, FLAGS, "Flags." + name),
        new Target("Flags." + field, FLAGS + "." + field, reads ? "0" : null, reads ? null : "1"),
        0);
  }

  /** An Axe file, checked for SC. */
  static CheckResult litmus(Path folder) throws Exception {
    String text =
        """
        # message passing
        0: M[0] := 1
        0: M[1] := 1
        1: M[1] == 1
        1: M[0] == 0
        check
        # harmless
        0: M[0] := 1
        1: M[0] == 0
        check
        0: { M[0] == 0; M[0] := 1 }
        1: { M[0] == 0; M[0] := 2 }
        """;
    Path file = Files.writeString(folder.resolve("litmus.axe"), text);
    CheckResult result = new Checker(CheckOptions.DEFAULTS).check(List.of(file));
    return new CheckResult(result.inputs().stream().map(SampleOrders::withoutFolder).toList());
  }

  private static InputResult withoutFolder(InputResult in) {
    return new InputResult(
        "litmus.axe",
        in.property(),
        in.complete(),
        in.counts(),
        in.accesses(),
        in.findings(),
        in.unknownReasons(),
        in.coverage(),
        in.warnings(),
        in.accepted(),
        in.trace());
  }
}
