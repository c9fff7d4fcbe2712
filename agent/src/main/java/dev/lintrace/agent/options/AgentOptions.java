package dev.lintrace.agent.options;

import dev.lintrace.recorder.write.Recording;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The agent's options.
 *
 * @param limit in bytes
 * @param given the keys and values as they were written
 */
public record AgentOptions(
    ClassSelection selection,
    Path out,
    long limit,
    AccessOptions accesses,
    Map<String, String> given) {

  private static final List<String> KEYS =
      List.of("trace", "exclude", "out", "fields", "within", "noise", "seed", "limit");

  public static AgentOptions parse(String text) throws BadOptionException {
    Map<String, String> given = split(text);
    String trace = given.get("trace");
    if (trace == null) {
      throw new BadOptionException(
          "say which classes to trace, as in -javaagent:lintrace-agent.jar=trace=com.acme.Ring");
    }
    return new AgentOptions(
        new ClassSelection(
            ClassPattern.parseAll("trace", trace),
            ClassPattern.parseAll("exclude", given.get("exclude"))),
        folder(given.getOrDefault("out", "lintrace-out")),
        bytes(given.get("limit")),
        AccessOptions.parse(given),
        given);
  }

  private static Map<String, String> split(String text) throws BadOptionException {
    Map<String, String> given = new LinkedHashMap<>();
    if (text.isBlank()) {
      return given;
    }
    // A comma ends a value only before another key or at the end, so a folder's name may hold one.
    for (String option : text.split(",(?=\\s*([\\w.-]+=|$))", 0)) {
      int equals = option.indexOf('=');
      String key = (equals < 0 ? option : option.substring(0, equals)).strip();
      if (!KEYS.contains(key)) {
        throw new BadOptionException(
            "unknown option '" + key + "'; the options are " + String.join(", ", KEYS));
      }
      if (equals < 0 || equals == option.length() - 1) {
        throw new BadOptionException("option '" + key + "' needs a value");
      }
      if (given.put(key, option.substring(equals + 1)) != null) {
        throw new BadOptionException("option '" + key + "' is given twice");
      }
    }
    return given;
  }

  private static Path folder(String value) throws BadOptionException {
    try {
      return Path.of(value);
    } catch (InvalidPathException e) {
      throw new BadOptionException("out=" + value + ": " + e.getReason());
    }
  }

  private static long bytes(@Nullable String value) throws BadOptionException {
    if (value == null) {
      return Recording.NO_LIMIT;
    }
    Matcher size =
        Pattern.compile("(\\d+(?:\\.\\d+)?)(?:([kmgt])(?:i?b)?|b)?")
            .matcher(value.toLowerCase(Locale.ROOT));
    if (size.matches()) {
      int shift = size.group(2) == null ? 0 : 10 * (1 + "kmgt".indexOf(size.group(2)));
      long bytes = (long) Math.scalb(Double.parseDouble(size.group(1)), shift);
      if (bytes > 0) {
        return bytes;
      }
    }
    throw new BadOptionException("limit=" + value + ": expected a size such as 500m or 2g");
  }
}
