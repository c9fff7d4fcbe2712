package dev.lintrace.report.html;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that knows its size. It is ASCII without {@code <}, so it cannot end the script
 * element that holds it. It takes no {@code long}, which a script could not read exactly.
 */
final class Data {
  private final StringJoiner fields = new StringJoiner(",", "{", "}");

  /** Null leaves the key out. */
  Data put(String key, @Nullable String text) {
    return text == null ? this : field(key, quote(text));
  }

  Data put(String key, int number) {
    return field(key, Integer.toString(number));
  }

  Data put(String key, boolean flag) {
    return field(key, Boolean.toString(flag));
  }

  Data put(String key, Data object) {
    return field(key, object.json());
  }

  Data objects(String key, List<Data> objects) {
    return field(key, objects.stream().map(Data::json).collect(Collectors.joining(",", "[", "]")));
  }

  Data texts(String key, List<String> texts) {
    return field(key, texts.stream().map(Data::quote).collect(Collectors.joining(",", "[", "]")));
  }

  int bytes() {
    return fields.length();
  }

  String json() {
    return fields.toString();
  }

  private Data field(String key, String json) {
    fields.add(quote(key) + ":" + json);
    return this;
  }

  private static String quote(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (char unit : JsonStringEncoder.getInstance().quoteAsString(text)) {
      if (unit == '<' || unit > '~') {
        json.append("\\u").append(HexFormat.of().toHexDigits(unit));
      } else {
        json.append(unit);
      }
    }
    return json.append('"').toString();
  }
}
