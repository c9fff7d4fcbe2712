package dev.lintrace.report.text;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;

/** The text report as a running test's failure, where there is no baseline. */
public final class FailureText {
  private FailureText() {}

  /** For an exploration, whose repairs are known. */
  public static void writeExplored(CheckResult result, Writer out) throws IOException {
    TextReport.writeWithoutBaseline(result, out);
  }

  /** For a trace, which leaves repairs to a later check. */
  public static String of(CheckResult result) throws IOException {
    StringWriter text = new StringWriter();
    CheckResult plain =
        new CheckResult(result.inputs().stream().map(FailureText::undiagnosed).toList());
    TextReport.writeWithoutBaseline(plain, text);
    return text.toString();
  }

  private static InputResult undiagnosed(InputResult input) {
    return input.withFindings(input.findings().stream().map(FailureText::undiagnosed).toList());
  }

  private static Finding undiagnosed(Finding finding) {
    return finding instanceof LinearizabilityFinding calls ? calls.with(Diagnosis.NONE) : finding;
  }
}
