package dev.lintrace.report.text;

import static dev.lintrace.checker.result.layout.TextPage.INDENT;

import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.layout.DiagramText;
import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.result.layout.TextStyle;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.OccurrenceMessages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One finding in the text report: its title, diagram, explanation, occurrences and advice. */
final class FindingSection {
  private static final int MOST_FIXES = 8;

  private FindingSection() {}

  static void write(
      String lead, Finding finding, @Nullable ExplorationSummary search, TextPage page) {
    Witness witness = finding.witness();
    page.blank();
    page.paragraph(lead, finding.text().title(), TextStyle.STRONG);
    page.blank();
    if (witness != null && !witness.client().isEmpty()) {
      if (!witness.setup().isEmpty()) {
        page.paragraph(INDENT + "Setup:  ", witness.setup());
      }
      page.paragraph(INDENT + "Client: ", witness.client());
      page.blank();
    }
    if (!finding.diagram().isEmpty()) {
      DiagramText.draw(finding.diagram(), page);
      page.blank();
    }
    finding.text().explanation().forEach(sentence -> page.paragraph(INDENT, sentence));
    List<String> fixes = finding.advice().fixes();
    fixes.stream().limit(MOST_FIXES).forEach(fix -> page.paragraph(INDENT + "- ", fix));
    DiagramText.more(fixes.size() - MOST_FIXES, page);

    String seen = OccurrenceMessages.seen(finding);
    boolean replays = witness != null && search != null;
    if (seen != null && !replays) {
      page.paragraph(INDENT, seen);
    }
    // A test's name stays whole on its line, so that it can be copied.
    OccurrenceMessages.tests(finding.tests()).forEach(line -> page.line(INDENT + line));
    finding.advice().hints().forEach(hint -> page.paragraph(INDENT, hint));
    if (witness != null && search != null) {
      InterleavingTable.draw(witness, page);
      page.blank();
      page.paragraph(INDENT, seen + " To run this one again:");
      page.line(INDENT + "  " + ExplorationMessages.replay(witness, search));
    }
    RepairText.write(finding.diagnosis(), page);
  }

  /** What follows the findings that are shown: their legends, and how many more there are. */
  static void footer(List<Finding> shown, int more, TextPage page) {
    for (String legend :
        shown.stream().map(one -> DiagramText.legend(one.diagram())).distinct().toList()) {
      if (!legend.isEmpty()) {
        page.blank();
        page.paragraph("", legend);
      }
    }
    if (more > 0) {
      page.blank();
      page.paragraph("", TextFormat.count(more, "more finding") + "; --format json has them all.");
    }
  }
}
