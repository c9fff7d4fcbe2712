package dev.lintrace.checker.result.text;

import java.util.ArrayList;
import java.util.List;

/** Counts in words, and text that is made to fit a width. */
public final class TextFormat {
  private TextFormat() {}

  /** Breaks at spaces, and inside a word only if it is longer than a line. */
  public static List<String> wrap(String text, int width) {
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
  public static String shorten(String text, int width) {
    if (text.length() <= width) {
      return text;
    }
    int tail = (width - 4) / 2;
    return text.substring(0, boundary(text, width - 4 - tail))
        + "..."
        + text.substring(boundary(text, text.length() - tail));
  }

  public static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  public static String number(long value) {
    // A formatter takes longer to load than most reports take to write.
    StringBuilder digits = new StringBuilder().append(value);
    for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Such as "1 call" or "4,000 calls". */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Such as "once" or "4,000 times". */
  public static String times(long value) {
    return value == 1 ? "once" : count(value, "time");
  }

  private static int boundary(String text, int index) {
    return Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
  }
}
