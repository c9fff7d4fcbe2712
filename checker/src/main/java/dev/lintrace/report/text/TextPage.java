package dev.lintrace.report.text;

import static dev.lintrace.checker.result.text.TextFormat.wrap;

import dev.lintrace.checker.result.text.PrintableText;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Text for a terminal. Every line passes through here, and so is printable; prose fits the width.
 */
final class TextPage {
  static final int WIDTH = 100;

  private final Writer out;
  private final boolean inColour;

  TextPage(Writer out) {
    this(out, false);
  }

  TextPage(Writer out, boolean inColour) {
    this.out = out;
    this.inColour = inColour;
  }

  void blank() throws IOException {
    out.write('\n');
  }

  /** Writes the text after the lead, wrapped so that further lines hang under its start. */
  void paragraph(String lead, String text) throws IOException {
    paragraph(lead, text, null);
  }

  void paragraph(String lead, String text, @Nullable TextStyle ink) throws IOException {
    String margin = PrintableText.of(lead);
    for (String line : wrap(PrintableText.of(text), WIDTH - margin.length())) {
      String whole = (margin + line).stripTrailing();
      out.append(inColour && ink != null ? ink.paint(whole) : whole).append('\n');
      margin = " ".repeat(margin.length());
    }
  }

  /** Writes code or a command, which wrapping would spoil. */
  void line(String text) throws IOException {
    out.append(PrintableText.of(text).stripTrailing()).append('\n');
  }
}
