package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.checker.trace.text.Malformed;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map of a file, and the line that it starts on. A key that holds null counts as missing. */
record Entry(Map<?, ?> fields, long line) {
  static Entry of(@Nullable Object value, long line) throws Malformed {
    if (value instanceof Map<?, ?> fields) {
      return new Entry(fields, line);
    }
    throw new Malformed(line, "expected keys in braces, but found " + Malformed.quote(value));
  }

  /** Whether the key is there, even with null. */
  boolean has(String key) {
    return fields.containsKey(key);
  }

  @Nullable Object get(String key) {
    return fields.get(key);
  }

  Object required(String key) throws Malformed {
    Object value = get(key);
    if (value == null) {
      throw broken("\"" + key + "\" is missing");
    }
    return value;
  }

  long whole(String key) throws Malformed {
    Object value = required(key);
    if (!Numbers.isWhole(value)) {
      throw mistyped(key, "a whole number of at most 64 bits");
    }
    return ((Number) value).longValue();
  }

  String text(String key) throws Malformed {
    if (required(key) instanceof String text) {
      return text;
    }
    throw mistyped(key, "a string");
  }

  @Nullable String textOrNull(String key) throws Malformed {
    return get(key) == null ? null : text(key);
  }

  /** Empty if the key is missing. */
  @SuppressWarnings("unchecked") // Nothing is added to it.
  List<@Nullable Object> list(String key) throws Malformed {
    Object value = get(key);
    if (value != null && !(value instanceof List)) {
      throw mistyped(key, "a list");
    }
    return value == null ? List.of() : (List<@Nullable Object>) value;
  }

  Entry inner(String key) throws Malformed {
    return of(required(key), line);
  }

  Malformed mistyped(String key, String expected) {
    String found = Malformed.quote(Values.show(get(key)));
    return broken("\"" + key + "\" must be " + expected + ", but is " + found);
  }

  Malformed broken(String cause) {
    return new Malformed(line, cause);
  }
}
