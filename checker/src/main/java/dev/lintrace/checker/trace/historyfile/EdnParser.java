package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads EDN into plain values. Keywords, symbols and characters become strings, a set becomes a
 * sorted list, and a tag is dropped. It counts lines, limits nesting, and can step into the one
 * long list that a history often is.
 *
 * <p>The library edn-java 0.7.1 cannot replace it. That refuses what Clojure prints into histories
 * ({@code #object[... 0x1f2e]}, ratios, {@code ##Inf}), gives no line for an error, and overflows
 * the stack on deep nesting. On 2.5 MB of Jepsen histories it also took twice as long from a cold
 * start.
 */
final class EdnParser {
  static final int END = -1;

  private static final Map<String, String> NAMED_CHARACTERS =
      Map.of("newline", "\n", "space", " ", "tab", "\t", "return", "\r");

  private final @Nullable Reader in;
  private final char[] buffer;
  private final StringBuilder token = new StringBuilder();
  private int at;
  private int end;
  private long line;

  EdnParser(Reader in) {
    this(in, new char[8192], 0, 1);
  }

  /** Reads a piece of the given line. */
  EdnParser(String piece, long line) {
    this(null, piece.concat(" ").toCharArray(), piece.length() + 1, line);
  }

  private EdnParser(@Nullable Reader in, char[] buffer, int end, long line) {
    this.in = in;
    this.buffer = buffer;
    this.end = end;
    this.line = line;
  }

  long line() {
    return line;
  }

  /** Skips blanks, comments and discarded values, and returns what comes next, or {@link #END}. */
  int upcoming() throws IOException {
    return upcoming(1);
  }

  /** Consumes one character. */
  int take() throws IOException {
    int next = peek();
    if (next != END) {
      at++;
      line += next == '\n' ? 1 : 0;
    }
    return next;
  }

  @Nullable Object value() throws IOException {
    return value(1);
  }

  private int upcoming(int depth) throws IOException {
    while (true) {
      int next = peek();
      if (next == ';') {
        while (peek() != '\n' && peek() != END) {
          at++;
        }
      } else if (isBlank(next)) {
        take();
      } else if (next == '#' && peekSecond() == '_') {
        at += 2;
        value(deeper(depth));
      } else {
        return next;
      }
    }
  }

  private @Nullable Object value(int depth) throws IOException {
    int first = upcoming(depth);
    return switch (first) {
      case END -> throw new MalformedTextException(line, "the EDN is cut short");
      case '{' -> map(depth, "");
      case '[' -> elements(']', depth);
      case '(' -> elements(')', depth);
      case '}', ']', ')' ->
          throw new MalformedTextException(line, "unexpected '" + (char) first + "'");
      case '"' -> string();
      case '#' -> dispatch(depth);
      case '\\' -> character();
      case ':' -> keyword();
      default -> atom(word());
    };
  }

  private List<@Nullable Object> elements(char closer, int depth) throws IOException {
    int inner = deeper(depth);
    long opened = line;
    char opener = (char) take();
    List<@Nullable Object> elements = new ArrayList<>(closer == '}' ? 16 : 2);
    for (int next = upcoming(inner); next != closer; next = upcoming(inner)) {
      if (next == END || next == '}' || next == ']' || next == ')') {
        throw new MalformedTextException(opened, "'" + opener + "' is never closed");
      }
      elements.add(value(inner));
    }
    take();
    return elements;
  }

  private Object map(int depth, String namespace) throws IOException {
    long opened = line;
    List<@Nullable Object> elements = elements('}', depth);
    if (elements.size() % 2 != 0) {
      throw new MalformedTextException(opened, "a map has a key without a value");
    }
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < elements.size(); i += 2) {
      Object key = namespace.isEmpty() ? elements.get(i) : namespace + "/" + elements.get(i);
      map.put(key, elements.get(i + 1));
      if (map.size() <= i / 2) {
        throw new MalformedTextException(
            opened, "the key " + MalformedTextException.quote(key) + " appears twice");
      }
    }
    return map;
  }

  private @Nullable Object dispatch(int depth) throws IOException {
    take();
    if (peek() == '{') {
      List<@Nullable Object> set = elements('}', depth);
      set.sort(Values.ORDER);
      return set;
    }
    String tag = word();
    if (tag.startsWith("#")) {
      return "#" + tag; // ##Inf, ##-Inf or ##NaN
    }
    if (tag.startsWith(":") && upcoming(depth) == '{') {
      return map(depth, tag.substring(1));
    }
    return value(deeper(depth));
  }

  private String string() throws IOException {
    long opened = line;
    take();
    token.setLength(0);
    for (int next = take(); next != '"'; next = take()) {
      if (next == END) {
        throw new MalformedTextException(opened, "a string is never closed");
      }
      token.append(next == '\\' ? escaped() : (char) next);
    }
    return token.toString();
  }

  private char escaped() throws IOException {
    int letter = take();
    int known = "\"\\/ntrbf".indexOf(letter);
    if (known >= 0) {
      return "\"\\/\n\t\r\b\f".charAt(known);
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      int digit = letter == 'u' ? Character.digit(take(), 16) : -1;
      if (digit < 0) {
        throw new MalformedTextException(line, "a string has an unknown escape");
      }
      code = code * 16 + digit;
    }
    return (char) code;
  }

  private String character() throws IOException {
    take();
    String name = (char) take() + word();
    return NAMED_CHARACTERS.getOrDefault(name, name);
  }

  private String keyword() throws IOException {
    take();
    String name = word();
    if (name.isEmpty()) {
      throw new MalformedTextException(line, "a keyword has no name");
    }
    return name;
  }

  private @Nullable Object atom(String word) throws MalformedTextException {
    int first = word.length() > 1 && (word.charAt(0) == '-' || word.charAt(0) == '+') ? 1 : 0;
    if (word.charAt(first) >= '0' && word.charAt(first) <= '9') {
      return number(word);
    }
    return switch (word) {
      case "nil" -> null;
      case "true" -> true;
      case "false" -> false;
      default -> word;
    };
  }

  private Object number(String word) throws MalformedTextException {
    boolean small = word.length() <= 18;
    for (int i = 1; small && i < word.length(); i++) {
      small = word.charAt(i) >= '0' && word.charAt(i) <= '9';
    }
    if (small) {
      return CanonicalNumbers.whole(Long.parseLong(word));
    }
    // Clojure prints ratios, and the addresses of objects, though EDN has neither.
    if (word.matches("-?\\d++/\\d++|0x\\p{XDigit}++")) {
      return word;
    }
    try {
      boolean suffixed = word.endsWith("N") || word.endsWith("M");
      return CanonicalNumbers.parse(suffixed ? word.substring(0, word.length() - 1) : word);
    } catch (NumberFormatException e) {
      throw new MalformedTextException(
          line, MalformedTextException.quote(word) + " is no number, or is out of range");
    }
  }

  private String word() throws IOException {
    int to = at;
    while (to < end && !endsWord(buffer[to])) {
      to++;
    }
    if (to < end) {
      String word = new String(buffer, at, to - at);
      at = to;
      return word;
    }
    token.setLength(0); // The word may go on after a refill.
    for (int next = peek(); !endsWord(next); next = peek()) {
      token.append((char) next);
      at++;
    }
    return token.toString();
  }

  private int deeper(int depth) throws MalformedTextException {
    if (depth > TextFileReader.DEEPEST_NESTING) {
      throw new MalformedTextException(line, TextFileReader.TOO_DEEP);
    }
    return depth + 1;
  }

  private int peek() throws IOException {
    return at < end || refill() ? buffer[at] : END;
  }

  private int peekSecond() throws IOException {
    return at + 1 < end || refill() ? buffer[at + 1] : END;
  }

  private boolean refill() throws IOException {
    if (in == null) {
      return false;
    }
    System.arraycopy(buffer, at, buffer, 0, end - at);
    end -= at;
    at = 0;
    int count = in.read(buffer, end, buffer.length - end);
    end += Math.max(count, 0);
    return count > 0;
  }

  private static boolean isBlank(int next) {
    return next == ' ' || next == ',' || next == '\n' || next == '\t' || next == '\f';
  }

  private static boolean endsWord(int next) {
    return switch (next) {
      case END, '{', '}', '[', ']', '(', ')', '"', ';' -> true;
      default -> isBlank(next);
    };
  }
}
