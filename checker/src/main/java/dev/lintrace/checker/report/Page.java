package dev.lintrace.checker.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Text for a terminal. Every line passes through here, and so is printable; prose fits the width.
 */
final class Page {
  static final int WIDTH = 100;

  private final Writer out;
  private final boolean inColour;

  Page(Writer out) {
    this(out, false);
  }

  Page(Writer out, boolean inColour) {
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

  void paragraph(String lead, String text, @Nullable Ink ink) throws IOException {
    String margin = Printable.of(lead);
    for (String line : wrap(Printable.of(text), WIDTH - margin.length())) {
      String whole = (margin + line).stripTrailing();
      out.append(inColour && ink != null ? ink.paint(whole) : whole).append('\n');
      margin = " ".repeat(margin.length());
    }
  }

  /** Writes code or a command, which wrapping would spoil. */
  void line(String text) throws IOException {
    out.append(Printable.of(text).stripTrailing()).append('\n');
  }

  /** Breaks at spaces, and inside a word only if it is longer than a line. */
  static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    int from = 0;
    while (text.length() - from > width) {
      int space = text.substring(from, from + width + 1).lastIndexOf(' ');
      int to = space > 0 ? from + space : boundary(text, from + width);
      lines.add(text.substring(from, to));
      from = space > 0 ? to + 1 : to;
    }
    lines.add(text.substring(from));
    return lines;
  }

  /** Drops the middle, since names and values that are alike tend to differ at one end. */
  static String shorten(String text, int width) {
    if (text.length() <= width) {
      return text;
    }
    int tail = (width - 4) / 2;
    return text.substring(0, boundary(text, width - 4 - tail))
        + "..."
        + text.substring(boundary(text, text.length() - tail));
  }

  static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  static String number(long value) {
    // A formatter takes longer to load than most reports take to write.
    StringBuilder digits = new StringBuilder().append(value);
    for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Such as "1 call" or "4,000 calls". */
  static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  private static int boundary(String text, int index) {
    return Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
  }
}
