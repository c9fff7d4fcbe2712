package dev.lintrace.checker.result.layout;

import dev.lintrace.checker.result.Verdict;

/** How a line stands out on a terminal. Colour adds no information that the text lacks. */
public enum TextStyle {
  STRONG("1"),
  BAD("1;31"),
  GOOD("1;32"),
  UNDECIDED("1;33");

  private final String code;

  TextStyle(String code) {
    this.code = code;
  }

  public static TextStyle of(Verdict verdict) {
    return switch (verdict) {
      case OK -> GOOD;
      case UNKNOWN -> UNDECIDED;
      case VIOLATION -> BAD;
    };
  }

  String paint(String line) {
    return "\033[" + code + "m" + line + "\033[0m";
  }
}
