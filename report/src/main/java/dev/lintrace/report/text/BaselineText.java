package dev.lintrace.report.text;

import static dev.lintrace.checker.result.layout.TextPage.INDENT;

import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.layout.TextPage;
import java.util.List;

/** Says how to accept the findings that fail, and what accepting the others has cost. */
final class BaselineText {
  private static final int ROOM = TextPage.WIDTH - 2 * INDENT.length() - 2;

  private BaselineText() {}

  static void write(InputResult input, TextPage page) {
    if (!input.accepted().isEmpty()) {
      page.blank();
      page.paragraph("", "An accepted finding may hide another on the same object.");
    }
    offer(input.failing(), page);
  }

  static void offer(List<Finding> failing, TextPage page) {
    List<String> signatures = failing.stream().map(Finding::signature).distinct().toList();
    if (!signatures.isEmpty()) {
      page.blank();
      page.paragraph("", "To accept a finding, copy its line to the file that --baseline names:");
      for (String signature : signatures) {
        fold(signature, page);
      }
    }
  }

  /** A baseline joins a line that ends in a backslash to the next. */
  private static void fold(String signature, TextPage page) {
    String margin = INDENT;
    int from = 0;
    while (signature.length() - from > ROOM) {
      int to = lineEnd(signature, from);
      page.line(margin + signature.substring(from, to) + "\\");
      margin = INDENT + INDENT;
      from = to;
    }
    page.line(margin + signature.substring(from));
  }

  /** After the coarsest separator that fits, so that only a name longer than a line is broken. */
  private static int lineEnd(String signature, int from) {
    for (char separator : " ,@:.".toCharArray()) {
      int at = signature.lastIndexOf(separator, from + ROOM);
      if (at > from) {
        return at + 1;
      }
    }
    return from + ROOM - (Character.isLowSurrogate(signature.charAt(from + ROOM)) ? 1 : 0);
  }
}
