package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.trace.history.Values;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Spells plain values. JSON and EDN differ in little more than their punctuation. */
enum ValueNotation {
  JSON("null", ", ", ": "),
  EDN("nil", " ", " ");

  private static final Pattern KEYWORD = Pattern.compile("[A-Za-z][\\w?!*-]*");

  /** A string that EDN writes as a keyword, if it can be one. */
  record Name(String text) {}

  private final String nothing;
  private final String betweenElements;
  private final String afterKey;

  ValueNotation(String nothing, String betweenElements, String afterKey) {
    this.nothing = nothing;
    this.betweenElements = betweenElements;
    this.afterKey = afterKey;
  }

  void writeLine(Map<String, @Nullable Object> entry, Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    append(entry, line);
    out.append(line.append('\n'));
  }

  private void append(@Nullable Object value, StringBuilder line) {
    if (value instanceof Map<?, ?> map) {
      appendMap(map, line);
    } else if (value instanceof List<?> list) {
      line.append('[');
      for (int i = 0; i < list.size(); i++) {
        append(list.get(i), line.append(i == 0 ? "" : betweenElements));
      }
      line.append(']');
    } else if (value instanceof Name name) {
      if (this == EDN && KEYWORD.matcher(name.text()).matches()) {
        line.append(':').append(name.text());
      } else {
        appendString(name.text(), line);
      }
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      line.append(value == null ? nothing : value);
    } else {
      appendString(value.toString(), line);
    }
  }

  private void appendMap(Map<?, ?> map, StringBuilder line) {
    String separator = "";
    line.append('{');
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = entry.getKey();
      if (key instanceof String text) {
        key = new Name(text);
      } else if (this == JSON) {
        key = Values.show(key);
      }
      append(key, line.append(separator));
      append(entry.getValue(), line.append(afterKey));
      separator = ", ";
    }
    line.append('}');
  }

  private static void appendString(String text, StringBuilder line) {
    line.append('"');
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == '"' || next == '\\') {
        line.append('\\').append(next);
      } else if (Character.isISOControl(next)
          || Character.isSurrogate(next)
          || Character.getType(next) == Character.FORMAT) {
        // Half a surrogate pair has no UTF-8, and a format character can reorder a terminal's line.
        line.append("\\u%04x".formatted((int) next));
      } else {
        line.append(next);
      }
    }
    line.append('"');
  }
}
