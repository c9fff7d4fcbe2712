package dev.lintrace.checker.result.layout;

import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import org.jspecify.annotations.Nullable;

/**
 * Text for a terminal. Every line passes through here, and so is printable; prose fits the width.
 */
public final class TextPage {
  public static final int WIDTH = 100;

  /** The margin of a finding's body. */
  public static final String INDENT = "    ";

  private final StringBuilder out = new StringBuilder();
  private final boolean inColour;

  public TextPage(boolean inColour) {
    this.inColour = inColour;
  }

  public void blank() {
    out.append('\n');
  }

  /** Writes the text after the lead, wrapped so that further lines hang under its start. */
  public void paragraph(String lead, String text) {
    paragraph(lead, text, null);
  }

  public void paragraph(String lead, String text, @Nullable TextStyle style) {
    String margin = PrintableText.of(lead);
    for (String line : TextFormat.wrap(PrintableText.of(text), WIDTH - margin.length())) {
      String whole = (margin + line).stripTrailing();
      out.append(inColour && style != null ? style.paint(whole) : whole).append('\n');
      margin = " ".repeat(margin.length());
    }
  }

  /** Writes code or a command, which wrapping would spoil. */
  public void line(String text) {
    out.append(PrintableText.of(text).stripTrailing()).append('\n');
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
