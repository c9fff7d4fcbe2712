package dev.lintrace.samples;

import org.jspecify.annotations.Nullable;

/**
 * The legal outcomes where one thread writes "a" and another "b" to the same absent key. Each write
 * returns the value that it found; {@code left} is the value that the key holds in the end.
 */
final class TwoWrites {
  private TwoWrites() {}

  /** As {@code putIfAbsent} must behave. */
  static boolean firstStays(
      @Nullable String foundByA, @Nullable String foundByB, @Nullable String left) {
    return (foundByA == null && "a".equals(foundByB) && "a".equals(left))
        || (foundByB == null && "b".equals(foundByA) && "b".equals(left));
  }

  /** As {@code put} must behave. */
  static boolean lastStays(
      @Nullable String foundByA, @Nullable String foundByB, @Nullable String left) {
    return (foundByA == null && "a".equals(foundByB) && "b".equals(left))
        || (foundByB == null && "b".equals(foundByA) && "a".equals(left));
  }
}
