package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in the text of an option. It skips white space before each token. */
final class ClientLexer {
  private final String option;
  private final String text;
  private int at;

  ClientLexer(String option, String text) {
    this.option = option;
    this.text = text;
  }

  /** The index of the next token. */
  int position() {
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  boolean atEnd() {
    return position() == text.length();
  }

  boolean sees(String token) {
    return text.startsWith(token, position());
  }

  boolean take(String token) {
    boolean seen = sees(token);
    at += seen ? token.length() : 0;
    return seen;
  }

  @Nullable String take(Pattern token) {
    Matcher matcher = token.matcher(text).region(position(), text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  BadInputException expected(String what) {
    if (atEnd()) {
      return error(at, "expected " + what + ", but the text ends");
    }
    int letter = text.codePointAt(at);
    String found =
        letter > ' ' && letter < 127
            ? "'" + (char) letter + "'"
            : "the character U+%04X".formatted(letter);
    return error(at, "expected " + what + ", not " + found);
  }

  BadInputException error(int index, String cause) {
    int column = text.codePointCount(0, index) + 1;
    return new BadInputException(option + ", column " + column + ": " + cause);
  }

  private static boolean isBlank(char letter) {
    return Character.isWhitespace(letter) || Character.isSpaceChar(letter) || letter == '\uFEFF';
  }
}
