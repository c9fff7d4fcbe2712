package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call as it is written.
 *
 * @param args as {@link Literals} reads them
 */
public record Call(String name, List<@Nullable Object> args) {
  /** Stands for the constructor, at the head of a setup. */
  static final String NEW = "new";

  boolean constructs() {
    return name.equals(NEW);
  }

  @Override
  public String toString() {
    return args.stream().map(Literals::write).collect(joining(", ", name + "(", ")"));
  }
}
