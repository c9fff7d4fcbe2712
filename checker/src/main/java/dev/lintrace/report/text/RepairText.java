package dev.lintrace.report.text;

import static dev.lintrace.report.messages.RepairMessages.advice;
import static dev.lintrace.report.messages.RepairMessages.end;
import static dev.lintrace.report.messages.RepairMessages.evidence;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.report.messages.ExplorationMessages;
import java.io.IOException;
import java.util.List;

/** The part of a finding that names the lines at fault. */
final class RepairText {
  private static final String MARGIN = "    ";
  private static final int MOST_LINES = 16;
  private static final int MOST_OTHERS = 2;

  private RepairText() {}

  static void write(Diagnosis diagnosis, TextPage page) throws IOException {
    List<Repair> repairs = diagnosis.repairs();
    if (!repairs.isEmpty()) {
      page.blank();
      page.paragraph(MARGIN + "Repair: ", advice(repairs.get(0)), TextStyle.STRONG);
      for (AtomicSection section : repairs.get(0).sections()) {
        section(section, page);
      }
      page.blank();
      page.paragraph(MARGIN, evidence(diagnosis));
      RepairVerification tried = repairs.get(0).verification();
      if (tried != null) {
        page.paragraph(
            MARGIN, ExplorationMessages.verification(tried), TextStyle.of(tried.verdict()));
      }
      String left = ExplorationMessages.leftBy(tried);
      if (left != null) {
        page.line(MARGIN + "  " + left);
      }
      for (Repair other : repairs.subList(1, Math.min(repairs.size(), 1 + MOST_OTHERS))) {
        page.paragraph(
            MARGIN + "Or: ",
            advice(other) + " (disables " + TextFormat.number(other.disables()) + ")");
      }
    }
    for (String note : diagnosis.notes()) {
      page.paragraph(MARGIN, note);
    }
    if (diagnosis.command() != null) {
      page.paragraph(MARGIN, "For the lines at fault, record memory accesses too:");
      page.line(MARGIN + "  " + diagnosis.command());
    }
  }

  private static void section(AtomicSection section, TextPage page) throws IOException {
    page.blank();
    StringBuilder where = new StringBuilder("In " + section.start().method());
    for (int i = section.callers().size() - 1; i >= 0; i--) {
      Site caller = section.callers().get(i);
      where.append(", called by ").append(caller.method()).append(" at ").append(caller);
    }
    page.paragraph(
        MARGIN + "  ", where + ": from " + end(section.first()) + " to " + end(section.last()));
    List<String> lines =
        (String.join("\n", section.source()).replace("\t", "    ") + " ")
            .stripIndent()
            .lines()
            .toList();
    int width = String.valueOf(section.to()).length();
    for (int i = 0; i < lines.size(); i++) {
      int left = lines.size() - i;
      if (i == MOST_LINES / 2 && left > MOST_LINES / 2 + 1) {
        page.line(MARGIN + "  " + " ".repeat(width) + " | ...");
      } else if (i <= MOST_LINES / 2 || left <= MOST_LINES / 2) {
        String number = String.valueOf(section.from() + i);
        String line = MARGIN + "  " + " ".repeat(width - number.length()) + number + " | ";
        page.line(TextFormat.shorten(line + PrintableText.of(lines.get(i)), TextPage.WIDTH));
      }
    }
  }
}
