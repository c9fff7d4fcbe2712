package dev.lintrace.checker.history;

import org.jspecify.annotations.Nullable;

/**
 * What was called.
 *
 * @param descriptor the JVM descriptor of a recorded method; null in a history file
 */
public record Method(String name, @Nullable String descriptor) {
  public static Method named(String name) {
    return new Method(name, null);
  }

  public boolean isRecorded() {
    return descriptor != null;
  }
}
