package dev.lintrace.report.text;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.InputResult;
import java.util.List;

/** The text report as a running test's failure, where there is no baseline. */
public final class FailureText {
  private FailureText() {}

  /** For an exploration, whose repairs are known. */
  public static String ofExplored(CheckResult result) {
    return new TextReport(result, false, false).text();
  }

  /** For a trace, which leaves repairs to a later check. */
  public static String of(CheckResult result) {
    List<InputResult> inputs = result.inputs().stream().map(FailureText::undiagnosed).toList();
    return new TextReport(new CheckResult(inputs), false, false).text();
  }

  private static InputResult undiagnosed(InputResult input) {
    return input.withFindings(
        input.findings().stream().map(one -> one.with(Diagnosis.NONE)).toList());
  }
}
