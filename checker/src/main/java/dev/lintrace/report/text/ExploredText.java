package dev.lintrace.report.text;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.FaultWords;
import dev.lintrace.report.messages.Headlines;
import java.io.IOException;

/** Draws a finding of an exploration: its client, what went wrong, how, and how to see it again. */
final class ExploredText {
  private static final String MARGIN = "    ";

  private ExploredText() {}

  static void draw(
      String number, Finding finding, Witness witness, ExplorationSummary search, TextPage page)
      throws IOException {
    page.blank();
    page.paragraph(number, Headlines.title(finding), TextStyle.STRONG);
    page.blank();
    if (!witness.setup().isEmpty()) {
      page.paragraph(MARGIN + "Setup:  ", witness.setup());
    }
    page.paragraph(MARGIN + "Client: ", witness.client());
    page.blank();
    if (finding instanceof LinearizabilityFinding calls) {
      TextReport.counterexample(calls, page);
      TextReport.offerToIgnore(calls, page);
    } else if (finding instanceof FaultFinding faulty) {
      for (String sentence : FaultWords.explanation(faulty.fault())) {
        page.paragraph(MARGIN, sentence);
      }
    }
    Interleaving.draw(witness, page);
    page.blank();
    page.paragraph(
        MARGIN,
        "Seen in "
            + TextFormat.count(finding.occurrences(), "execution")
            + ". To run this one again:");
    page.line(MARGIN + "  " + ExplorationMessages.replay(witness, search));
    RepairText.write(finding.diagnosis(), page);
  }
}
