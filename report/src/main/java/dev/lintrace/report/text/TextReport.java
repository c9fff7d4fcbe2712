package dev.lintrace.report.text;

import static dev.lintrace.checker.result.layout.TextPage.INDENT;
import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.result.layout.TextStyle;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.Headlines;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report for people: the verdict, the findings, what was not decided, what was checked. */
public final class TextReport {
  private static final int MOST_FINDINGS = 10;

  /** Of a file of several traces, only so many have their findings drawn. */
  private static final int MOST_TRACES = 5;

  private static final int WIDEST_TRACE_NAME = 50;

  private final TextPage page;
  private final CheckResult result;
  private final @Nullable ExplorationSummary search;
  private final boolean offersBaseline;

  TextReport(CheckResult result, boolean inColour, boolean offersBaseline) {
    this.result = result;
    this.offersBaseline = offersBaseline;
    page = new TextPage(inColour);
    search = result.exploration();
  }

  public static void write(CheckResult result, Writer out) throws IOException {
    out.write(new TextReport(result, false, true).text());
  }

  public static void writeInColour(CheckResult result, Writer out) throws IOException {
    out.write(new TextReport(result, true, true).text());
  }

  /** One finding as this report draws it, for another report to quote. */
  public static String alone(Finding finding, CheckResult whole) {
    TextPage page = new TextPage(false);
    FindingSection.write("", finding, whole.exploration(), page);
    return page.toString().strip();
  }

  String text() {
    List<List<InputResult>> files = new ArrayList<>();
    for (InputResult input : result.inputs()) {
      if (input.trace() == null || input.trace().number() == 1) {
        files.add(new ArrayList<>());
      }
      files.get(files.size() - 1).add(input);
    }
    boolean several = files.size() != 1;
    if (several) {
      verdict(result.verdict(), Headlines.share(result, "input"));
    }
    for (List<InputResult> traces : files) {
      if (several) {
        page.blank();
      }
      if (traces.size() == 1) {
        input(traces.get(0));
      } else {
        traces(traces);
      }
    }
    return page.toString();
  }

  private void verdict(Verdict verdict, String headline) {
    page.paragraph(verdict.label() + ": ", headline, TextStyle.of(verdict));
  }

  private void input(InputResult input) {
    verdict(input.verdict(), Headlines.headline(input, search) + Headlines.acceptance(input));
    page.paragraph(
        " ".repeat(input.verdict().label().length() + 2), Headlines.source(input, search));
    List<Finding> findings = input.findings();
    List<Finding> shown = findings.subList(0, Math.min(findings.size(), MOST_FINDINGS));
    for (int i = 0; i < shown.size(); i++) {
      String number = findings.size() == 1 ? "" : (i + 1) + ". ";
      String lead = number + (input.accepts(shown.get(i)) ? "[accepted] " : "");
      FindingSection.write(lead, shown.get(i), search, page);
    }
    FindingSection.footer(shown, findings.size() - shown.size(), page);
    if (offersBaseline) {
      BaselineText.write(input, page);
    }
    undecided(input.unknownReasons());
    if (search == null) {
      coverage(input.coverage(), input.rulesOutFaults());
    } else {
      list("Explored", ExplorationMessages.scope(input, search));
    }
  }

  /** A file of several traces: a line for each, then the first few findings. */
  private void traces(List<InputResult> traces) {
    CheckResult file = new CheckResult(traces);
    Verdict worst = file.verdict();
    InputResult first =
        traces.stream().filter(one -> one.verdict() == worst).findFirst().orElseThrow();
    String headline = worst == Verdict.OK ? "passed" : Headlines.headline(first, null);
    verdict(worst, Headlines.share(file, "trace") + " in " + first.path() + ": " + headline);
    page.blank();
    table(traces);

    List<InputResult> faulty = traces.stream().filter(one -> !one.failing().isEmpty()).toList();
    List<Finding> shown = new ArrayList<>();
    for (InputResult trace : faulty.subList(0, Math.min(faulty.size(), MOST_TRACES))) {
      trace.failing().forEach(one -> FindingSection.write(name(trace) + ": ", one, null, page));
      shown.addAll(trace.failing());
    }
    int all = faulty.stream().mapToInt(trace -> trace.failing().size()).sum();
    FindingSection.footer(shown, all - shown.size(), page);
    if (offersBaseline) {
      BaselineText.offer(shown, page);
    }
    undecided(traces.stream().flatMap(one -> one.unknownReasons().stream()).distinct().toList());
  }

  private void table(List<InputResult> traces) {
    int width = traces.stream().mapToInt(trace -> name(trace).length()).max().orElse(0);
    for (InputResult trace : traces) {
      String outcome =
          trace.findings().isEmpty()
              ? Headlines.headline(trace, null)
              : trace.findings().get(0).text().brief();
      String accepted = trace.accepted().isEmpty() ? "" : ", accepted";
      page.paragraph(
          "  " + TextFormat.pad(trace.verdict().label(), Verdict.VIOLATION.label().length() + 2),
          TextFormat.pad(name(trace), width + 2) + outcome + accepted);
    }
  }

  private static String name(InputResult trace) {
    return TextFormat.shorten(PrintableText.of(String.valueOf(trace.trace())), WIDEST_TRACE_NAME);
  }

  private void undecided(List<UnknownReason> reasons) {
    list("Not decided", reasons.stream().map(one -> Headlines.reason(one, search)).toList());
  }

  private void list(String title, List<String> entries) {
    heading(title, entries);
    entries.forEach(entry -> page.paragraph("  - ", entry));
  }

  private void coverage(List<ClassCoverage> classes, boolean clean) {
    heading("Checked", classes);
    for (ClassCoverage one : classes) {
      page.paragraph("  - ", Headlines.name(one) + " against the model " + one.model());
      String calls = count(one.checked(), "call") + " checked";
      String overlapped = number(one.overlapping()) + " overlapped another";
      page.paragraph(INDENT, String.join(", ", count(one.objects(), "object"), calls, overlapped));
      if (clean && one.callsPerFault() > 1) {
        String share = "1 of every " + number(one.callsPerFault()) + " overlapping calls";
        page.paragraph(INDENT, "that rules out a fault in " + share + ", with 95% confidence");
      }
      for (Map.Entry<String, Long> left : one.leftOut().entrySet()) {
        page.paragraph(
            INDENT + "left out: ", count(left.getValue(), "call") + " of " + left.getKey());
      }
      if (!one.methods().isEmpty()) {
        page.paragraph(INDENT + "algorithms: ", String.join(", ", one.methods()));
      }
    }
  }

  private void heading(String title, List<?> entries) {
    if (!entries.isEmpty()) {
      page.blank();
      page.paragraph("", title, TextStyle.STRONG);
    }
  }
}
