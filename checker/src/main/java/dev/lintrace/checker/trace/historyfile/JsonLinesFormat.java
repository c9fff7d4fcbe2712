package dev.lintrace.checker.trace.historyfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One JSON object for each call: on lines of their own, or in an array. */
final class JsonLinesFormat implements HistoryFormat {
  /** Loaded on first use, since files of the other formats have no need of Jackson. */
  private static final class Json {
    static final JsonFactory FACTORY =
        JsonFactory.builder()
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNumberLength(CanonicalNumbers.MOST_DIGITS)
                    .build())
            .build();
  }

  /** Jackson's advice to programmers, which follows the cause. */
  private static final Pattern ADVICE =
      Pattern.compile("(?s)(\\n| \\(for |: enable `|, from `|: maybe a \\(non-standard).*");

  @Override
  public String name() {
    return "JSON Lines";
  }

  @Override
  public boolean recognizes(String head) {
    String start = head.stripLeading();
    return start.isEmpty() || start.startsWith("{") || start.startsWith("[");
  }

  @Override
  public void read(TextFileReader text, HistoryCollector collector) throws IOException {
    CallEntryReader calls = new CallEntryReader(collector);
    JsonLinesFastPath fastPath = new JsonLinesFastPath(collector);
    try (JsonParser json = Json.FACTORY.createParser(text)) {
      long line = 0;
      try {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
          boolean outermost = json.getParsingContext().getNestingDepth() <= 1;
          if (!(outermost && (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY))) {
            line = json.currentTokenLocation().getLineNr();
            entry(json, line, fastPath, calls);
            text.entryEnded();
            line = 0;
          }
        }
      } catch (JsonProcessingException e) {
        // A line that was cut short shows only on the next, so both are named.
        long noticed = json.currentLocation().getLineNr();
        String further = line > 0 && noticed > line ? " (noticed on line " + noticed + ")" : "";
        throw new MalformedTextException(line > 0 ? line : noticed, cause(e) + further);
      }
    }
  }

  private static void entry(
      JsonParser json, long line, JsonLinesFastPath fastPath, CallEntryReader calls)
      throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      calls.read(FileEntry.of(value(json, 1), line));
      return;
    }
    fastPath.beginEntry();
    int slot;
    while (json.nextToken() == JsonToken.FIELD_NAME
        && (slot = fastPath.slot(json.currentName())) >= 0) {
      json.nextToken();
      fastPath.put(slot, value(json, 2));
    }
    boolean plain = json.currentToken() == JsonToken.END_OBJECT;
    if (plain && fastPath.add()) {
      return;
    }
    FileEntry entry = new FileEntry(restOfMap(json, 1, fastPath.fields()), line);
    calls.warnOfUnknownKeys(entry);
    calls.read(entry);
    if (plain) {
      fastPath.learn();
    } else if (entry.has("about")) {
      fastPath.forget();
    }
  }

  /** The one value that the text holds. */
  static @Nullable Object parse(String text) throws IOException {
    try (JsonParser json = Json.FACTORY.createParser(text)) {
      if (json.nextToken() == null) {
        throw new MalformedTextException(1, "not JSON: it is empty");
      }
      Object value = value(json, 1);
      if (json.nextToken() != null) {
        throw new MalformedTextException(1, "more than one JSON value");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw new MalformedTextException(1, cause(e));
    }
  }

  private static @Nullable Object value(JsonParser json, int depth) throws IOException {
    JsonToken token = json.currentToken();
    if (token.isStructStart() && depth > TextFileReader.DEEPEST_NESTING) {
      throw malformed(json, TextFileReader.TOO_DEEP);
    }
    return switch (token) {
      case START_OBJECT -> map(json, depth);
      case START_ARRAY -> list(json, depth);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(json);
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NULL -> null;
      default -> json.getText();
    };
  }

  private static Object map(JsonParser json, int depth) throws IOException {
    json.nextToken();
    return restOfMap(json, depth, new LinkedHashMap<>());
  }

  /** From the current token on, which is a key or the map's end. */
  private static Map<?, ?> restOfMap(JsonParser json, int depth, Map<String, @Nullable Object> map)
      throws IOException {
    for (; json.currentToken() == JsonToken.FIELD_NAME; json.nextToken()) {
      String key = json.currentName();
      json.nextToken();
      int before = map.size();
      map.put(key, value(json, depth + 1));
      if (map.size() == before) {
        throw malformed(json, "the key " + MalformedTextException.quote(key) + " appears twice");
      }
    }
    return map;
  }

  private static Object list(JsonParser json, int depth) throws IOException {
    List<@Nullable Object> list = new ArrayList<>(2);
    while (json.nextToken() != JsonToken.END_ARRAY) {
      list.add(value(json, depth + 1));
    }
    return list;
  }

  private static Number number(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.VALUE_NUMBER_INT
        && json.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return CanonicalNumbers.whole(json.getLongValue());
    }
    try {
      return CanonicalNumbers.parse(json.getText());
    } catch (NumberFormatException e) {
      throw malformed(
          json, "the number " + MalformedTextException.quote(json.getText()) + " is out of range");
    }
  }

  private static MalformedTextException malformed(JsonParser json, String cause) {
    return new MalformedTextException(json.currentTokenLocation().getLineNr(), cause);
  }

  private static String cause(JsonProcessingException failure) {
    String message = failure.getOriginalMessage();
    return message.startsWith("Unexpected end-of-input")
        ? "the JSON is cut short"
        : "not JSON: " + ADVICE.matcher(message).replaceFirst("");
  }
}
