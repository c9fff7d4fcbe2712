package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import dev.lintrace.checker.trace.BadInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON literals amid other text. They are null, booleans, strings, lists, maps, {@link BigDecimal}s
 * and, for whole numbers, the narrowest of {@link Integer}, {@link Long} and {@link BigInteger}.
 */
final class JsonLiterals {
  private static final int MAX_DEPTH = 32;
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][+-]?\\d++)?");
  private static final Pattern WHOLE = Pattern.compile("-?\\d++");
  private static final Pattern KEYWORD = Pattern.compile("(true|false|null)\\b");
  private static final Pattern STRING = Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern HEX = Pattern.compile("u\\p{XDigit}{4}");
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private JsonLiterals() {}

  /** Reads values with commas between them, and then the closing token. */
  static List<@Nullable Object> readUntil(String closer, ClientLexer text)
      throws BadInputException {
    return list(closer, text, 0);
  }

  static String write(@Nullable Object literal) {
    if (literal instanceof String string) {
      return string.chars().mapToObj(JsonLiterals::escaped).collect(joining("", "\"", "\""));
    }
    if (literal instanceof List<?> list) {
      return list.stream().map(JsonLiterals::write).collect(joining(", ", "[", "]"));
    }
    if (literal instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> write(entry.getKey()) + ": " + write(entry.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    boolean looksWhole = literal instanceof BigDecimal decimal && decimal.scale() == 0;
    return literal + (looksWhole ? "e0" : "");
  }

  private static String escaped(int letter) {
    int known = letter == '/' ? -1 : ESCAPED.indexOf(letter);
    if (known >= 0) {
      return "\\" + ESCAPES.charAt(known);
    }
    return letter < ' ' || letter > '~' ? "\\u%04x".formatted(letter) : Character.toString(letter);
  }

  private static @Nullable Object value(ClientLexer text, int depth) throws BadInputException {
    int start = text.position();
    if (depth > MAX_DEPTH) {
      throw text.error(start, "values are nested more than " + MAX_DEPTH + " deep");
    }
    if (text.take("[")) {
      return list("]", text, depth + 1);
    }
    if (text.take("{")) {
      return map(text, depth + 1);
    }
    if (text.sees("\"")) {
      return string(text);
    }
    String word = text.take(KEYWORD);
    if (word != null) {
      return word.equals("null") ? null : Boolean.valueOf(word);
    }
    String digits = text.take(NUMBER);
    if (digits == null) {
      throw text.expected("a JSON value such as 1, \"a\", true or null");
    }
    try {
      return WHOLE.matcher(digits).matches() ? whole(digits) : new BigDecimal(digits);
    } catch (NumberFormatException e) {
      throw text.error(start, "the number is out of range");
    }
  }

  private static Number whole(String digits) {
    BigInteger number = new BigInteger(digits);
    if (number.bitLength() < Integer.SIZE) {
      return number.intValue();
    }
    return number.bitLength() < Long.SIZE ? Long.valueOf(number.longValue()) : number;
  }

  private static List<@Nullable Object> list(String closer, ClientLexer text, int depth)
      throws BadInputException {
    List<@Nullable Object> values = new ArrayList<>();
    while (!text.take(closer)) {
      if (!values.isEmpty() && !text.take(",")) {
        throw text.expected("',' or '" + closer + "'");
      }
      values.add(value(text, depth));
    }
    return values;
  }

  private static Map<String, @Nullable Object> map(ClientLexer text, int depth)
      throws BadInputException {
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    while (!text.take("}")) {
      if (!entries.isEmpty() && !text.take(",")) {
        throw text.expected("',' or '}'");
      }
      int start = text.position();
      if (!text.sees("\"")) {
        throw text.expected("a key in double quotes");
      }
      String key = string(text);
      if (entries.containsKey(key)) {
        throw text.error(start, "the key " + write(key) + " appears twice");
      }
      if (!text.take(":")) {
        throw text.expected("':'");
      }
      entries.put(key, value(text, depth));
    }
    return entries;
  }

  private static String string(ClientLexer text) throws BadInputException {
    int start = text.position();
    String quoted = text.take(STRING);
    if (quoted == null) {
      throw text.error(start, "the string is never closed");
    }
    StringBuilder string = new StringBuilder();
    int at = 1;
    while (at < quoted.length() - 1) {
      if (quoted.charAt(at) != '\\') {
        string.append(quoted.charAt(at++));
      } else if (ESCAPES.indexOf(quoted.charAt(at + 1)) >= 0) {
        string.append(ESCAPED.charAt(ESCAPES.indexOf(quoted.charAt(at + 1))));
        at += 2;
      } else if (HEX.matcher(quoted).region(at + 1, quoted.length()).lookingAt()) {
        string.append((char) HexFormat.fromHexDigits(quoted, at + 2, at + 6));
        at += 6;
      } else {
        throw text.error(start + at, "JSON has no such escape");
      }
    }
    // As in Java source, equal strings are one object.
    return string.toString().intern();
  }
}
