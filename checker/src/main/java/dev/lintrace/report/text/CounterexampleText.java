package dev.lintrace.report.text;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;

/** A counterexample by itself, drawn as in the text report. */
public final class CounterexampleText {
  private CounterexampleText() {}

  public static String of(Counterexample example) {
    StringWriter text = new StringWriter();
    TextPage page = new TextPage(text);
    try {
      page.paragraph("", example.explanation());
      if (example.before() != null) {
        page.paragraph("", "Before these calls it held " + example.before() + ".");
      }
      new Timeline(new LinearizabilityFinding("", null, "", 1, "", example, Map.of())).draw(page);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }
}
