package dev.lintrace.report.text;

import dev.lintrace.checker.result.CallFinding;
import dev.lintrace.checker.result.Exploration;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.report.messages.ExplorationWords;
import dev.lintrace.report.messages.FaultWords;
import dev.lintrace.report.messages.Headlines;
import dev.lintrace.report.messages.Phrases;
import java.io.IOException;

/** Draws a finding of an exploration: its client, what went wrong, how, and how to see it again. */
final class ExploredText {
  private static final String MARGIN = "    ";

  private ExploredText() {}

  static void draw(String number, Finding finding, Witness witness, Exploration search, Page page)
      throws IOException {
    page.blank();
    page.paragraph(number, Headlines.title(finding), Ink.STRONG);
    page.blank();
    if (!witness.setup().isEmpty()) {
      page.paragraph(MARGIN + "Setup:  ", witness.setup());
    }
    page.paragraph(MARGIN + "Client: ", witness.client());
    page.blank();
    if (finding instanceof CallFinding calls) {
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
            + Phrases.count(finding.occurrences(), "execution")
            + ". To run this one again:");
    page.line(MARGIN + "  " + ExplorationWords.replay(witness, search));
    RepairText.write(finding.diagnosis(), page);
  }
}
