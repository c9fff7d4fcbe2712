package dev.lintrace.report.text;

import static dev.lintrace.checker.result.layout.TextPage.INDENT;
import static dev.lintrace.report.messages.RepairMessages.advice;
import static dev.lintrace.report.messages.RepairMessages.evidence;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.result.layout.TextStyle;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.report.messages.RepairMessages;
import java.util.List;

/** The part of a finding that names the lines at fault. */
final class RepairText {
  private static final int MOST_LINES = 16;
  private static final int MOST_OTHERS = 2;

  private RepairText() {}

  static void write(Diagnosis diagnosis, TextPage page) {
    List<Repair> repairs = diagnosis.repairs();
    if (!repairs.isEmpty()) {
      page.blank();
      page.paragraph(INDENT + "Repair: ", advice(repairs.get(0)), TextStyle.STRONG);
      for (AtomicSection section : repairs.get(0).sections()) {
        section(section, page);
      }
      page.blank();
      page.paragraph(INDENT, evidence(diagnosis));
      RepairVerification tried = repairs.get(0).verification();
      if (tried != null) {
        page.paragraph(INDENT, RepairMessages.verification(tried), TextStyle.of(tried.verdict()));
      }
      String left = RepairMessages.leftBy(tried);
      if (left != null) {
        page.line(INDENT + "  " + left);
      }
      for (Repair other : repairs.subList(1, Math.min(repairs.size(), 1 + MOST_OTHERS))) {
        page.paragraph(
            INDENT + "Or: ",
            advice(other) + " (disables " + TextFormat.number(other.disables()) + ")");
      }
    }
    for (String note : diagnosis.notes()) {
      page.paragraph(INDENT, note);
    }
    if (diagnosis.command() != null) {
      page.paragraph(INDENT, "For the lines at fault, record memory accesses too:");
      page.line(INDENT + "  " + diagnosis.command());
    }
  }

  private static void section(AtomicSection section, TextPage page) {
    page.blank();
    page.paragraph(INDENT + "  ", RepairMessages.extent(section));
    List<String> lines =
        (String.join("\n", section.source()).replace("\t", "    ") + " ")
            .stripIndent()
            .lines()
            .toList();
    int width = String.valueOf(section.to()).length();
    for (int i = 0; i < lines.size(); i++) {
      int left = lines.size() - i;
      if (i == MOST_LINES / 2 && left > MOST_LINES / 2 + 1) {
        page.line(INDENT + "  " + " ".repeat(width) + " | ...");
      } else if (i <= MOST_LINES / 2 || left <= MOST_LINES / 2) {
        String number = String.valueOf(section.from() + i);
        String line = INDENT + "  " + " ".repeat(width - number.length()) + number + " | ";
        page.line(TextFormat.shorten(line + PrintableText.of(lines.get(i)), TextPage.WIDTH));
      }
    }
  }
}
