package dev.lintrace.checker.trace.axe;

import dev.lintrace.checker.trace.text.MalformedTextException;

/** The tokens of one line, read from the left. Spaces between them mean nothing. */
final class AxeLine {
  private final String line;
  private final long number;
  private final int end;
  private int at;

  AxeLine(String line, long number) {
    this.line = line;
    this.number = number;
    int hash = line.indexOf('#');
    end = hash < 0 ? line.length() : hash;
  }

  long number() {
    return number;
  }

  /** Empty if there is none, or if it has no letter or digit, as a row of dashes. */
  String comment() {
    String text = line.substring(end).replaceFirst("^#+", "").strip();
    return text.chars().anyMatch(Character::isLetterOrDigit) ? text : "";
  }

  boolean isOver() {
    while (at < end
        && (Character.isWhitespace(line.charAt(at)) || Character.isSpaceChar(line.charAt(at)))) {
      at++;
    }
    return at == end;
  }

  boolean eat(String token) {
    boolean found = !isOver() && line.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  void expect(String token) throws MalformedTextException {
    if (!eat(token)) {
      throw expected("'" + token + "'");
    }
  }

  void expectEnd() throws MalformedTextException {
    if (!isOver()) {
      throw expected("the end of the line");
    }
  }

  /** {@code M[3]}, or {@code v3} for short. */
  long address(String expectation) throws MalformedTextException {
    if (eat("v")) {
      return natural("an address");
    }
    if (!eat("M")) {
      throw expected(expectation);
    }
    expect("[");
    long address = natural("an address");
    expect("]");
    return address;
  }

  /** Of up to 64 bits. */
  long natural(String expectation) throws MalformedTextException {
    if (isOver() || !isAtDigit()) {
      throw expected(expectation);
    }
    int from = at;
    while (isAtDigit()) {
      at++;
    }
    try {
      return Long.parseUnsignedLong(line, from, at, 10);
    } catch (NumberFormatException e) {
      throw new MalformedTextException(
          number,
          MalformedTextException.quote(line.substring(from, at)) + " does not fit in 64 bits");
    }
  }

  /** Timestamps order only what one thread does, and add nothing to SC, TSO or PSO. */
  void skipStamps() throws MalformedTextException {
    if (eat("@")) {
      if (!eat(":")) {
        natural("stamps, as in '@ 100 : 110'");
        expect(":");
      }
      if (!isOver()) {
        natural("an end time");
      }
    }
  }

  MalformedTextException expected(String what) {
    String found = isOver() ? "the line ends" : "found " + MalformedTextException.quote(rest());
    return new MalformedTextException(number, "expected " + what + ", but " + found);
  }

  private String rest() {
    return line.substring(at, end).strip();
  }

  private boolean isAtDigit() {
    return at < end && line.charAt(at) >= '0' && line.charAt(at) <= '9';
  }
}
