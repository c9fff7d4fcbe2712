package dev.lintrace.report.text;

import dev.lintrace.checker.result.Verdict;

/** How a line stands out on a terminal. It never says what the words do not. */
enum TextStyle {
  STRONG("1"),
  BAD("1;31"),
  GOOD("1;32"),
  DOUBTFUL("1;33");

  private final String code;

  TextStyle(String code) {
    this.code = code;
  }

  static TextStyle of(Verdict verdict) {
    return switch (verdict) {
      case OK -> GOOD;
      case UNKNOWN -> DOUBTFUL;
      case VIOLATION -> BAD;
    };
  }

  String paint(String line) {
    return "\033[" + code + "m" + line + "\033[0m";
  }
}
