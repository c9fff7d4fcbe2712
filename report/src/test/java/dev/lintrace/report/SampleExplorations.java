package dev.lintrace.report;

import dev.lintrace.checker.analysis.linearizability.finding.CallJson;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.Witness.Step;
import dev.lintrace.checker.result.text.ShellQuoting;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.client.check.ExecutionFault;
import dev.lintrace.explorer.client.check.ExplorationFindings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Made-up results of explorations. */
final class SampleExplorations {
  private static final String RING = "com.acme.Ring";
  private static final List<List<List<Object>>> OUTCOMES =
      List.of(
          List.of(results(new Outcome.Returned(1), Outcome.DONE), results(Outcome.PENDING)),
          List.of(
              results(new Outcome.Returned(List.of("a")), new Outcome.Threw("java.lang.Error")),
              results(new Outcome.Returned(null))));

  private SampleExplorations() {}

  /** A finding of each kind, and a verification of each verdict. */
  static CheckResult everyKind() {
    Witness witness = witness("poll()", "Ring.head", 3);
    Finding calls = SampleResults.violation().inputs().get(0).findings().get(0);
    ExecutionFault.Thrown thrown =
        new ExecutionFault.Thrown(
            2,
            "poll()",
            "java.lang.NullPointerException",
            "item is null",
            List.of(new Site(RING, "take", "Ring.java", 70), site(32)));
    return result(
        List.of(
            calls.with(witness).with(repaired(new RepairVerification(Verdict.OK, 12, null))),
            fault(
                2,
                deadlock("poll()", "the monitor of Node#"),
                witness,
                repaired(new RepairVerification(Verdict.VIOLATION, 4, "--replay 1x2"))),
            fault(
                1,
                thrown,
                witness,
                repaired(new RepairVerification(Verdict.UNKNOWN, 9, "the time ran out"))),
            fault(1, new ExecutionFault.Broken("dense", null, true), witness, Diagnosis.NONE)),
        List.of());
  }

  static CheckResult holding() {
    return result(List.of(), List.of());
  }

  static CheckResult cutShort() {
    return result(
        List.of(), List.of(new UnknownReason(RING, 0, "the search reached --max-executions")));
  }

  /** A deadlock and a broken invariant, with this text wherever the explored code has a say. */
  static CheckResult withTextEverywhere(String text, int turns) {
    Witness witness = witness(text, text, turns);
    return result(
        List.of(
            fault(1, deadlock(text, text), witness, Diagnosis.NONE),
            fault(1, new ExecutionFault.Broken(text, text, false), witness, Diagnosis.NONE)),
        List.of());
  }

  private static CheckResult result(List<Finding> findings, List<UnknownReason> reasons) {
    InputResult input =
        new InputResult(
            RING,
            Linearizability.PROPERTY,
            reasons.isEmpty(),
            new InputCounts(40, 120, findings.stream().mapToLong(Finding::occurrences).sum(), 0),
            0,
            findings,
            reasons,
            SampleResults.violation().inputs().get(0).coverage(),
            List.of());
    String command =
        ShellQuoting.join(List.of("lintrace", "explore", "--classpath", "Ann's lib/*"));
    return new CheckResult(
        List.of(input),
        new ExplorationSummary(
            "eager", 1, 40, 1_200, reasons.isEmpty(), OUTCOMES, command, List.of()),
        ExplorationFindings.RULES);
  }

  private static List<Object> results(Outcome... outcomes) {
    return Stream.of(outcomes).map(CallJson::of).toList();
  }

  private static Finding fault(
      int times, ExecutionFault fault, Witness witness, Diagnosis repairs) {
    return fault.describe(RING).seen(times, TestNames.NONE).with(witness).with(repairs);
  }

  /** The second turn is long. */
  private static Witness witness(String call, String field, int turns) {
    List<Step> steps = new ArrayList<>();
    for (int turn = 0; turn < turns; turn++) {
      for (int i = 0; i < (turn == 1 ? 7 : 1); i++) {
        steps.add(new Step(1 + turn % 2, call, "reads " + field, site(31 + i)));
      }
    }
    steps.add(new Step(1, call, "returns 1", null));
    return new Witness(call + " || " + call, "offer(1); offer(2)", "1x1.2x7.1x2", steps);
  }

  private static ExecutionFault deadlock(String call, String lock) {
    List<ExecutionFault.Waiter> waiters = new ArrayList<>();
    for (int thread = 1; thread <= 2; thread++) {
      ExecutionFault.Held held = new ExecutionFault.Held(lock + thread, site(30));
      int other = 3 - thread;
      waiters.add(
          new ExecutionFault.Waiter(thread, call, lock + other, site(33), other, List.of(held)));
    }
    return new ExecutionFault.Deadlock(waiters);
  }

  private static Diagnosis repaired(RepairVerification tried) {
    Diagnosis plain = SampleFindings.diagnosis(site(31), "Ring.head", List.of());
    Repair best = plain.repairs().get(0).with(tried);
    return new Diagnosis(List.of(best), 3, 33, List.of(), null);
  }

  private static Site site(int line) {
    return new Site(RING, "poll", "Ring.java", line);
  }
}
