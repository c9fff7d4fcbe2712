package dev.lintrace.checker.result.value;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One trace in a file of several.
 *
 * @param number from 1
 * @param line where it starts
 * @param name the comment above it, if there is one
 */
public record TraceInFile(int number, long line, @Nullable String name) implements Serializable {
  @Override
  public String toString() {
    return "trace " + number + (name == null ? "" : " (" + name + ")");
  }
}
