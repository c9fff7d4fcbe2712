package dev.lintrace.checker.trace.history;

import java.io.Serializable;

/**
 * An object of the traced program that is known only by a number. Two are the same value exactly
 * when their ids are equal.
 */
public record OpaqueValue(long id, String className, Equality equality) implements Serializable {

  /** What an equal id stands for, and so how far a different id can be trusted. */
  public enum Equality {
    /** The id is exact: by identity where the class has no {@code equals}, else by that method. */
    EXACT,
    /** The id is the object's identity, though its class has an {@code equals} of its own. */
    IDENTITY_ONLY,
    /** The id came from {@code equals}, but the object changed or could not be compared. */
    UNRELIABLE
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof OpaqueValue that && id == that.id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return className.substring(className.lastIndexOf('.') + 1) + "#" + id;
  }
}
