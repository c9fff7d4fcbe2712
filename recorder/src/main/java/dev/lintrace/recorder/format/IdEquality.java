package dev.lintrace.recorder.format;

/** What an equal id of an opaque value stands for. The order is part of the format. */
public enum IdEquality {
  /** By identity where the class has no {@code equals}, else by that method. */
  EXACT,
  /** By identity, though the class has an {@code equals} of its own. */
  IDENTITY_ONLY,
  /** By {@code equals}, but the object changed or could not be compared. */
  UNRELIABLE
}
