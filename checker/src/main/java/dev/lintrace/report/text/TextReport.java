package dev.lintrace.report.text;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;
import static dev.lintrace.report.messages.Headlines.acceptance;
import static dev.lintrace.report.messages.Headlines.headline;
import static dev.lintrace.report.messages.Headlines.name;
import static dev.lintrace.report.messages.Headlines.reason;
import static dev.lintrace.report.messages.Headlines.source;
import static dev.lintrace.report.messages.Headlines.title;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.report.messages.ExplorationMessages;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report for people: the verdict, the findings, what was not decided, what was checked. */
public final class TextReport {
  private static final int MOST_FINDINGS = 10;
  private static final String LEGEND =
      "Each call must seem to take effect at one instant within its bar, so calls that overlap may"
          + " do so in either order. > marks the call for which no instant fits.";

  private final TextPage page;
  private final @Nullable ExplorationSummary search;
  private boolean offersBaseline = true;

  private TextReport(TextPage page, CheckResult whole) {
    this.page = page;
    search = whole.exploration();
  }

  public static void write(CheckResult result, Writer out) throws IOException {
    new TextReport(new TextPage(out), result).result(result);
  }

  static void writeWithoutBaseline(CheckResult result, Writer out) throws IOException {
    TextReport report = new TextReport(new TextPage(out), result);
    report.offersBaseline = false;
    report.result(result);
  }

  public static void writeInColour(CheckResult result, Writer out) throws IOException {
    new TextReport(new TextPage(out, true), result).result(result);
  }

  /** One finding as this report draws it, for another report to quote. */
  public static String alone(Finding finding, CheckResult whole) throws IOException {
    StringWriter text = new StringWriter();
    new TextReport(new TextPage(text), whole).draw("", finding);
    return text.toString().strip();
  }

  private void result(CheckResult result) throws IOException {
    List<List<InputResult>> files = new ArrayList<>();
    for (InputResult input : result.inputs()) {
      if (input.member() == null || input.member().number() == 1) {
        files.add(new ArrayList<>());
      }
      files.get(files.size() - 1).add(input);
    }
    boolean several = files.size() != 1;
    if (several) {
      Verdict worst = result.verdict();
      long alike = result.inputs().stream().filter(input -> input.verdict() == worst).count();
      page.paragraph(
          worst.label() + ": ",
          number(alike) + " of " + count(result.inputs().size(), "input"),
          TextStyle.of(worst));
    }
    for (List<InputResult> traces : files) {
      if (several) {
        page.blank();
      }
      if (traces.size() == 1) {
        input(traces.get(0));
      } else {
        MultiTraceText.write(traces, offersBaseline, page);
      }
    }
  }

  private void input(InputResult input) throws IOException {
    String verdict = input.verdict().label() + ": ";
    page.paragraph(
        verdict, headline(input, search) + acceptance(input), TextStyle.of(input.verdict()));
    page.paragraph(" ".repeat(verdict.length()), source(input, search));
    findings(input);
    if (offersBaseline) {
      BaselineText.write(input, page);
    }
    list("Not decided", input.doubts().stream().map(one -> reason(one, search)).toList());
    if (search == null) {
      coverage(input.coverage(), input.rulesOutFaults());
    } else {
      list("Explored", ExplorationMessages.scope(input, search));
    }
  }

  private void findings(InputResult input) throws IOException {
    List<Finding> findings = input.findings();
    int shown = Math.min(findings.size(), MOST_FINDINGS);
    for (int i = 0; i < shown; i++) {
      String number = findings.size() == 1 ? "" : (i + 1) + ". ";
      number += input.accepts(findings.get(i)) ? "[accepted] " : "";
      draw(number, findings.get(i));
    }
    if (findings.stream().limit(shown).anyMatch(TextReport::needsLegend)) {
      page.blank();
      page.paragraph(
          "", findings.get(0) instanceof SerializabilityFinding ? CycleText.LEGEND : LEGEND);
    }
    if (shown < findings.size()) {
      page.blank();
      page.paragraph(
          "", count(findings.size() - shown, "more finding") + "; --format json has them all.");
    }
  }

  private static boolean needsLegend(Finding finding) {
    return finding instanceof LinearizabilityFinding || finding instanceof SerializabilityFinding;
  }

  private void draw(String number, Finding finding) throws IOException {
    Witness witness = finding.witness();
    if (witness != null && search != null) {
      ExploredText.draw(number, finding, witness, search, page);
    } else if (finding instanceof LinearizabilityFinding calls) {
      finding(number, calls);
    } else if (finding instanceof SerializabilityFinding cycle) {
      CycleText.draw(number, cycle, page);
    } else if (finding instanceof MemoryModelFinding order) {
      OrderText.draw(number, order, page);
    }
  }

  private void finding(String number, LinearizabilityFinding finding) throws IOException {
    page.blank();
    page.paragraph(number, title(finding), TextStyle.STRONG);
    page.blank();
    counterexample(finding, page);
    page.paragraph(
        "    ",
        finding.occurrences() == 1
            ? "Seen once, on " + finding.object() + "."
            : "Seen on %s objects; this is %s."
                .formatted(number(finding.occurrences()), finding.object()));
    TestsText.write(finding.tests(), page);
    offerToIgnore(finding, page);
    RepairText.write(finding.diagnosis(), page);
  }

  static void counterexample(LinearizabilityFinding finding, TextPage page) throws IOException {
    if (finding.example().before() != null) {
      page.paragraph("    ", "Before these calls it held " + finding.example().before() + ".");
      page.blank();
    }
    new Timeline(finding).draw(page);
    page.blank();
    page.paragraph("    ", finding.example().explanation());
  }

  static void offerToIgnore(LinearizabilityFinding finding, TextPage page) throws IOException {
    String ignored = finding.example().ignoreHint();
    if (ignored != null) {
      page.paragraph(
          "    ",
          "If "
              + ignored.substring(ignored.indexOf('#') + 1)
              + " need not be exact, --ignore '"
              + ignored
              + "' lifts this.");
    }
  }

  private void list(String title, List<String> entries) throws IOException {
    heading(title, entries);
    for (String entry : entries) {
      page.paragraph("  - ", entry);
    }
  }

  private void coverage(List<ClassCoverage> classes, boolean clean) throws IOException {
    heading("Checked", classes);
    for (ClassCoverage one : classes) {
      String methods = one.methods().isEmpty() ? "" : ", by " + String.join(" and ", one.methods());
      page.paragraph("  - ", name(one.className()) + " against the model " + one.model() + methods);
      String calls = count(one.checked(), "call") + " checked";
      String overlapped = number(one.overlapping()) + " overlapped another";
      page.paragraph("    ", String.join(", ", count(one.objects(), "object"), calls, overlapped));
      if (clean && one.callsPerFault() > 1) {
        String share = "1 of every " + number(one.callsPerFault()) + " overlapping calls";
        page.paragraph("    ", "that rules out a fault in " + share + ", with 95% confidence");
      }
      for (Map.Entry<String, Long> left : one.leftOut().entrySet()) {
        page.paragraph("    left out: ", count(left.getValue(), "call") + " of " + left.getKey());
      }
    }
  }

  private void heading(String title, List<?> entries) throws IOException {
    if (!entries.isEmpty()) {
      page.blank();
      page.paragraph("", title, TextStyle.STRONG);
    }
  }
}
