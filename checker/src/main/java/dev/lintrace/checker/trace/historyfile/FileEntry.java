package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.checker.trace.text.MalformedTextException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map of a file, and the line that it starts on. A key that holds null counts as missing. */
record FileEntry(Map<?, ?> fields, long line) {
  static FileEntry of(@Nullable Object value, long line) throws MalformedTextException {
    if (value instanceof Map<?, ?> fields) {
      return new FileEntry(fields, line);
    }
    throw new MalformedTextException(
        line, "expected keys in braces, but found " + MalformedTextException.quote(value));
  }

  /** Whether the key is there, even with null. */
  boolean has(String key) {
    return fields.containsKey(key);
  }

  @Nullable Object get(String key) {
    return fields.get(key);
  }

  Object required(String key) throws MalformedTextException {
    Object value = get(key);
    if (value == null) {
      throw malformed("\"" + key + "\" is missing");
    }
    return value;
  }

  long whole(String key) throws MalformedTextException {
    Object value = required(key);
    if (!CanonicalNumbers.isWhole(value)) {
      throw mistyped(key, "a whole number of at most 64 bits");
    }
    return ((Number) value).longValue();
  }

  String text(String key) throws MalformedTextException {
    if (required(key) instanceof String text) {
      return text;
    }
    throw mistyped(key, "a string");
  }

  @Nullable String textOrNull(String key) throws MalformedTextException {
    return get(key) == null ? null : text(key);
  }

  /** Empty if the key is missing. */
  @SuppressWarnings("unchecked") // Nothing is added to it.
  List<@Nullable Object> list(String key) throws MalformedTextException {
    Object value = get(key);
    if (value != null && !(value instanceof List)) {
      throw mistyped(key, "a list");
    }
    return value == null ? List.of() : (List<@Nullable Object>) value;
  }

  FileEntry inner(String key) throws MalformedTextException {
    return of(required(key), line);
  }

  MalformedTextException mistyped(String key, String expected) {
    String found = MalformedTextException.quote(Values.show(get(key)));
    return malformed("\"" + key + "\" must be " + expected + ", but is " + found);
  }

  MalformedTextException malformed(String cause) {
    return new MalformedTextException(line, cause);
  }
}
