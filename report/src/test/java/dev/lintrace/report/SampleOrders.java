package dev.lintrace.report;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelAnalysis;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.MemoryExecution;
import dev.lintrace.checker.trace.event.MemoryPartition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Results of checks against a memory model. */
final class SampleOrders {
  private static final String FLAGS = "com.acme.Flags";

  private SampleOrders() {}

  /** The name is that of the first thread and its method. */
  static CheckResult storeBuffering(String name) {
    Finding example =
        new MemoryModelAnalysis(MemoryModels.SC)
            .check(new StoreBuffering(name), Budget.unlimited())
            .anomaly()
            .example();
    TestNames tests = TestNames.oneOf(List.of("com.acme.FlagsTest#oneSeesTheOther"));
    return new CheckResult(
        List.of(
            new InputResult(
                "lintrace-out",
                MemoryModels.SC,
                true,
                new InputCounts(100_000, 200_000, 1_204, 0),
                400_000,
                List.of(example.seen(1_204, tests)),
                List.of(),
                List.of(),
                List.of())),
        null,
        Analyses.properties().stream().map(Property::rule).toList());
  }

  /** Each thread sets its own flag, and then reads 0 from the other's. */
  private record StoreBuffering(String firstThread) implements MemoryPartition {
    @Override
    public MemoryExecution execution() {
      MemoryExecution run = new MemoryExecution().initial(0, 0).initial(1, 0);
      for (int thread = 0; thread < 2; thread++) {
        run.write(thread, thread, 1);
        run.read(thread, 1 - thread, 0);
      }
      return run;
    }

    @Override
    public EventDescription describe(int event) {
      String name = event < 2 ? firstThread : "right";
      List<Site> stack =
          List.of(new Site(FLAGS, name, "Flags.java", List.of(12, 13, 17, 18).get(event)));
      return new EventDescription(
          name, execution().kind(event), AccessMode.OPAQUE, stack, FLAGS, "Flags." + name);
    }

    @Override
    public String location(int location) {
      return "Flags." + (location == 0 ? "x" : "y");
    }

    @Override
    public String value(int location, long value) {
      return Long.toString(value);
    }

    @Override
    public String field(int location) {
      return "com.acme." + location(location);
    }

    @Override
    public long object(int event) {
      return 0;
    }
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
