package dev.lintrace.report.text;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.report.messages.Headlines;
import dev.lintrace.report.messages.OrderWords;
import java.io.IOException;
import java.util.List;

/** A file of several traces: a line for each, then the first few findings. */
final class MultiTraceText {
  private static final int MOST_FINDINGS = 5;
  private static final int WIDEST_NAME = 50;

  private MultiTraceText() {}

  static void write(List<InputResult> traces, boolean offersBaseline, TextPage page)
      throws IOException {
    Verdict verdict = new CheckResult(traces).verdict();
    List<InputResult> alike = traces.stream().filter(one -> one.verdict() == verdict).toList();
    String headline = verdict == Verdict.OK ? "passed" : OrderWords.headline(alike.get(0));
    page.paragraph(
        verdict.label() + ": ",
        "%s of %s in %s: %s"
            .formatted(
                number(alike.size()),
                count(traces.size(), "trace"),
                traces.get(0).path(),
                headline),
        TextStyle.of(verdict));
    page.blank();
    table(traces, page);
    List<InputResult> faulty = traces.stream().filter(one -> !one.failing().isEmpty()).toList();
    List<InputResult> drawn = faulty.subList(0, Math.min(faulty.size(), MOST_FINDINGS));
    for (InputResult trace : drawn) {
      for (Finding finding : trace.failing()) {
        OrderText.draw(name(trace) + ": ", (MemoryModelFinding) finding, page);
      }
    }
    if (drawn.size() < faulty.size()) {
      page.blank();
      page.paragraph(
          "",
          count(faulty.size() - drawn.size(), "more finding") + "; --format json has them all.");
    }
    if (offersBaseline) {
      BaselineText.offer(drawn.stream().flatMap(one -> one.failing().stream()).toList(), page);
    }
    List<UnknownReason> doubts =
        traces.stream().flatMap(one -> one.doubts().stream()).distinct().toList();
    if (!doubts.isEmpty()) {
      page.blank();
      page.paragraph("", "Not decided", TextStyle.STRONG);
    }
    for (UnknownReason doubt : doubts) {
      page.paragraph("  - ", Headlines.reason(doubt));
    }
  }

  private static void table(List<InputResult> traces, TextPage page) throws IOException {
    int width = traces.stream().mapToInt(trace -> name(trace).length()).max().orElse(0);
    for (InputResult trace : traces) {
      String accepted = trace.accepted().isEmpty() ? "" : ", accepted";
      page.paragraph(
          "  " + TextFormat.pad(trace.verdict().label(), Verdict.VIOLATION.label().length() + 2),
          TextFormat.pad(name(trace), width + 2) + outcome(trace) + accepted);
    }
  }

  private static String outcome(InputResult trace) {
    if (trace.findings().isEmpty()) {
      return OrderWords.headline(trace);
    }
    MemoryModelFinding.Example example = ((MemoryModelFinding) trace.findings().get(0)).example();
    if (example.weakerUndecided()) {
      return "not " + MemoryModels.of(trace.property()).name();
    }
    MemoryModel weaker = example.allowedBy();
    String allowing = weaker == null ? "no model" : weaker.name();
    return "not "
        + MemoryModels.of(trace.property()).name()
        + "; "
        + allowing
        + " allows the finding";
  }

  private static String name(InputResult trace) {
    return TextFormat.shorten(PrintableText.of(String.valueOf(trace.member())), WIDEST_NAME);
  }
}
