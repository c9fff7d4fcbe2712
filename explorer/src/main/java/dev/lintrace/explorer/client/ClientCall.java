package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A call as it is written.
 *
 * @param args as {@link JsonLiterals} reads them
 */
public record ClientCall(String name, List<@Nullable Object> args) {
  /** Stands for the constructor, at the head of a setup. */
  static final String NEW = "new";

  private static final Pattern QUERY =
      Pattern.compile(
          "get|getFirst|getLast|getOrDefault|read|scan|sum|size|count|element|relaxedPeek"
              + "|(is|has|peek|contains|first|last|floor|ceiling|lower|higher)([A-Z]\\w*)?");

  /** Whether methods of this name, by the habits of the JDK, leave the contents as they are. */
  public static boolean soundsLikeQuery(String name) {
    return QUERY.matcher(name).matches();
  }

  boolean constructs() {
    return name.equals(NEW);
  }

  @Override
  public String toString() {
    return args.stream().map(JsonLiterals::write).collect(joining(", ", name + "(", ")"));
  }
}
