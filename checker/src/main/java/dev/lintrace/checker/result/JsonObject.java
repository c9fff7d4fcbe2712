package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.Site;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object, in the order of its keys. A value is null, a string, a number, a boolean, a {@link
 * Site}, a {@link OneLine}, another such object, or a collection of values.
 */
public record JsonObject(List<Member> members) implements Serializable {
  /** A key and its value. */
  public record Member(String key, @Nullable Object value) implements Serializable {}

  /** A value that is written on one line, even in an indented report. */
  public record OneLine(Object value) implements Serializable {}

  public JsonObject() {
    this(new ArrayList<>());
  }

  /** A section of a repair: the lines from the site's to {@code to}. */
  public static JsonObject ofLines(Site site, int to) {
    return new JsonObject()
        .put("file", site.file())
        .put("method", site.method())
        .put("from", site.line())
        .put("to", to);
  }

  /** Appends a key, and returns this object. */
  public JsonObject put(String key, @Nullable Object value) {
    members.add(new Member(key, value));
    return this;
  }

  /** As {@link #put}, but null leaves the key out. */
  public JsonObject putIfPresent(String key, @Nullable Object value) {
    return value == null ? this : put(key, value);
  }

  public boolean has(String key) {
    return members.stream().anyMatch(member -> member.key.equals(key));
  }

  /** Null if the key is absent. */
  public @Nullable Object get(String key) {
    for (Member member : members) {
      if (member.key.equals(key)) {
        return member.value;
      }
    }
    return null;
  }

  public OneLine onOneLine() {
    return new OneLine(this);
  }
}
