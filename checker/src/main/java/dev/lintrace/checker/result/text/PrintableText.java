package dev.lintrace.checker.result.text;

import java.util.Locale;

/** Keeps recorded text from acting on a terminal. */
public final class PrintableText {
  private PrintableText() {}

  /** The text on one line, with each control or invisible character written as Java writes it. */
  public static String of(String text) {
    if (isPlainAscii(text)) {
      return text;
    }
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints().forEach(point -> append(point, safe));
    return safe.toString();
  }

  private static boolean isPlainAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter < ' ' || letter > '~') {
        return false;
      }
    }
    return true;
  }

  private static void append(int point, StringBuilder safe) {
    switch (point) {
      case '\n' -> safe.append("\\n");
      case '\r' -> safe.append("\\r");
      case '\t' -> safe.append("\\t");
      default -> {
        if (isVisible(point)) {
          safe.appendCodePoint(point);
        } else {
          for (char unit : Character.toChars(point)) {
            safe.append(String.format(Locale.ROOT, "\\u%04x", (int) unit));
          }
        }
      }
    }
  }

  private static boolean isVisible(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> point != 0xfffe && point != 0xffff; // XML cannot hold these two.
    };
  }
}
