package dev.lintrace.report;

import dev.lintrace.checker.result.CallFinding;
import dev.lintrace.checker.result.Counts;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Doubt;
import dev.lintrace.checker.result.Exploration;
import dev.lintrace.checker.result.Fault;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.Result;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.Verification;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.Witness.Step;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Site;
import dev.lintrace.report.messages.ShellWords;
import java.util.ArrayList;
import java.util.List;

/** Made-up results of explorations. */
final class SampleExplorations {
  private static final String RING = "com.acme.Ring";
  private static final List<List<List<Outcome>>> OUTCOMES =
      List.of(
          List.of(List.of(new Outcome.Returned(1), Outcome.DONE), List.of(Outcome.PENDING)),
          List.of(
              List.of(new Outcome.Returned(List.of("a")), new Outcome.Threw("java.lang.Error")),
              List.of(new Outcome.Returned(null))));

  private SampleExplorations() {}

  /** A finding of each kind, and a verification of each verdict. */
  static Result everyKind() {
    Witness witness = witness("poll()", "Ring.head", 3);
    CallFinding calls = (CallFinding) SampleResults.violation().inputs().get(0).findings().get(0);
    Fault.Thrown thrown =
        new Fault.Thrown(
            2,
            "poll()",
            "java.lang.NullPointerException",
            "item is null",
            List.of(new Site(RING, "take", "Ring.java", 70), site(32)));
    return result(
        List.of(
            calls.with(witness).with(repaired(new Verification(Verdict.OK, 12, null))),
            new FaultFinding(
                RING,
                2,
                deadlock("poll()", "the monitor of Node#"),
                witness,
                repaired(new Verification(Verdict.VIOLATION, 4, "--replay 1x2"))),
            new FaultFinding(
                RING,
                1,
                thrown,
                witness,
                repaired(new Verification(Verdict.UNKNOWN, 9, "the time ran out"))),
            new FaultFinding(
                RING, 1, new Fault.Broken("dense", null, true), witness, Diagnosis.NONE)),
        List.of());
  }

  static Result holding() {
    return result(List.of(), List.of());
  }

  static Result cutShort() {
    return result(List.of(), List.of(new Doubt(RING, 0, "the search reached --max-executions")));
  }

  /** A deadlock and a broken invariant, with this text wherever the explored code has a say. */
  static Result withTextEverywhere(String text, int turns) {
    Witness witness = witness(text, text, turns);
    return result(
        List.of(
            new FaultFinding(RING, 1, deadlock(text, text), witness, Diagnosis.NONE),
            new FaultFinding(
                RING, 1, new Fault.Broken(text, text, false), witness, Diagnosis.NONE)),
        List.of());
  }

  private static Result result(List<Finding> findings, List<Doubt> doubts) {
    InputResult input =
        new InputResult(
            RING,
            doubts.isEmpty(),
            new Counts(40, 120, findings.stream().mapToLong(Finding::occurrences).sum(), 0),
            findings,
            doubts,
            SampleResults.violation().inputs().get(0).coverage(),
            List.of());
    String command = ShellWords.join(List.of("lintrace", "explore", "--classpath", "Ann's lib/*"));
    return new Result(
        List.of(input),
        new Exploration("eager", 1, 40, 1_200, doubts.isEmpty(), OUTCOMES).startedBy(command));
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

  private static Fault deadlock(String call, String lock) {
    List<Fault.Waiter> waiters = new ArrayList<>();
    for (int thread = 1; thread <= 2; thread++) {
      Fault.Held held = new Fault.Held(lock + thread, site(30));
      int other = 3 - thread;
      waiters.add(new Fault.Waiter(thread, call, lock + other, site(33), other, List.of(held)));
    }
    return new Fault.Deadlock(waiters);
  }

  private static Diagnosis repaired(Verification tried) {
    Diagnosis plain = SampleFindings.diagnosis(site(31), "Ring.head", List.of());
    Repair best = plain.repairs().get(0).with(tried);
    return new Diagnosis(List.of(best), 3, 33, List.of(), null);
  }

  private static Site site(int line) {
    return new Site(RING, "poll", "Ring.java", line);
  }
}
