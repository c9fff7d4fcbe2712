package dev.lintrace.explorer.request;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.baseline.Baseline;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.client.check.ExplorationFindings;
import dev.lintrace.report.ReportFormat;
import dev.lintrace.report.text.FailureText;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/**
 * The answer to a {@link ExplorationRequest}.
 *
 * @param report in the form that was asked for
 * @param warnings lines for standard error
 */
public record ExplorationReply(Verdict verdict, String report, List<String> warnings) {
  private static final String STOPPED = "the search stopped before its end";

  /** Applies the baseline, and writes the report. A part of a search is not ok. */
  public static ExplorationReply of(
      ExplorationRequest request, CheckResult found, Baseline baseline) {
    ExplorationRequest.Form form = request.form();
    ExplorationSummary search =
        Objects.requireNonNull(found.exploration()).startedBy(form.command());
    InputResult input = baseline.apply(found.inputs()).inputs().get(0);
    if (!search.complete() && input.verdict() == Verdict.OK) {
      input = input.doubting(new UnknownReason(request.className(), 0, STOPPED));
    }
    CheckResult result = new CheckResult(List.of(input), search, found.rules());
    StringWriter report = new StringWriter();
    try {
      if (form.command() == null && form.format() == ReportFormat.TEXT) {
        FailureText.writeExplored(result, report);
      } else if (form.inColour()) {
        form.format().writeInColour(result, report);
      } else {
        form.format().write(result, report);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ExplorationReply(result.verdict(), report.toString(), result.warnings());
  }

  /** Stands in for the answer of a JVM that ended early, or had to be stopped. */
  public static ExplorationReply unknown(ExplorationRequest request, String reason)
      throws BadInputException {
    InputResult input =
        new InputResult(
            request.className(),
            Linearizability.PROPERTY,
            false,
            new InputCounts(0, 0, 0, 0),
            0,
            List.of(),
            List.of(new UnknownReason(request.className(), 0, reason)),
            List.of(),
            List.of());
    String reduction = Objects.requireNonNullElse(request.scope().reduction(), "default");
    return of(
        request,
        new CheckResult(
            List.of(input),
            new ExplorationSummary(reduction, 0, 0, 0, false, List.of()),
            ExplorationFindings.RULES),
        new Baseline(null, Analyses.properties()));
  }

  public void write(DataOutput out) throws IOException {
    Wire.writeOptional(null, out);
    Wire.writeText(verdict.name(), out);
    Wire.writeText(report, out);
    Wire.writeTexts(warnings, out);
  }

  /** Written in place of a reply, this makes {@link #read} throw it. */
  public static void refuse(BadInputException refusal, DataOutput out) throws IOException {
    Wire.writeOptional(String.valueOf(refusal.getMessage()), out);
  }

  public static ExplorationReply read(DataInput in) throws IOException, BadInputException {
    String refusal = Wire.readOptional(in);
    if (refusal != null) {
      throw new BadInputException(refusal);
    }
    return new ExplorationReply(
        Verdict.valueOf(Wire.readText(in)), Wire.readText(in), Wire.readTexts(in));
  }
}
