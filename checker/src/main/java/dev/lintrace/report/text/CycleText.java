package dev.lintrace.report.text;

import static dev.lintrace.checker.result.text.TextFormat.number;
import static dev.lintrace.report.messages.CycleWords.access;
import static dev.lintrace.report.messages.CycleWords.explanation;
import static dev.lintrace.report.messages.CycleWords.transaction;

import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding.Step;
import java.io.IOException;
import java.util.List;

/** Draws a cycle of calls. */
final class CycleText {
  static final String LEGEND =
      "Each call in a cycle must come before the next, so no order of whole calls explains the"
          + " accesses. Correct lock-free code often has such cycles; --property linearizability"
          + " tells whether a result was wrong.";

  /** A longer cycle shows half as many steps from each end. */
  private static final int MOST_STEPS = 12;

  private static final String INDENT = "    ";

  private CycleText() {}

  static void draw(String number, SerializabilityFinding finding, TextPage page)
      throws IOException {
    List<Step> cycle = finding.cycle();
    page.blank();
    page.paragraph(number, explanation(finding), TextStyle.STRONG);
    page.blank();
    for (int i = 0; i < cycle.size(); i++) {
      if (isShown(i, cycle)) {
        page.paragraph(INDENT + label(i) + " ", transaction(cycle.get(i)));
      } else if (isShown(i - 1, cycle)) {
        page.paragraph(INDENT, number(cycle.size() - MOST_STEPS) + " more; see --format json");
      }
    }
    page.blank();
    for (int i = 0; i < cycle.size(); i++) {
      if (isShown(i, cycle)) {
        edge(cycle, i, (i + 1) % cycle.size(), page);
      }
    }
    page.blank();
    long times = finding.occurrences();
    page.paragraph(INDENT, times == 1 ? "Seen once." : "Seen " + number(times) + " times.");
    TestsText.write(finding.tests(), page);
  }

  private static boolean isShown(int step, List<Step> cycle) {
    return step < MOST_STEPS / 2 || step >= cycle.size() - MOST_STEPS / 2;
  }

  private static void edge(List<Step> cycle, int from, int to, TextPage page) throws IOException {
    String lead = INDENT + label(from) + " before " + label(to) + ": ";
    CycleAccess out = cycle.get(from).out();
    CycleAccess in = cycle.get(to).in();
    if (out == null && in == null) {
      page.paragraph(lead, "in the order of their thread");
    }
    if (out != null) {
      page.paragraph(lead, label(from) + " " + access(out) + (in == null ? "" : ", then"));
      lead = " ".repeat(lead.length());
    }
    if (in != null) {
      page.paragraph(lead, label(to) + " " + access(in));
    }
  }

  private static String label(int step) {
    return "[" + (step + 1) + "]";
  }
}
