package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What was called.
 *
 * @param descriptor the JVM descriptor of a recorded method; null in a history file
 */
public record Method(String name, @Nullable String descriptor) implements Serializable {
  public static Method named(String name) {
    return new Method(name, null);
  }

  public boolean isRecorded() {
    return descriptor != null;
  }

  // Readers call these two for each call, and a record's own are slow until the JIT has caught up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Method method
        && name.equals(method.name)
        && Objects.equals(descriptor, method.descriptor);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + Objects.hashCode(descriptor);
  }
}
