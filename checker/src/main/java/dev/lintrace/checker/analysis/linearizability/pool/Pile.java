package dev.lintrace.checker.analysis.linearizability.pool;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable stack of arrivals, which shares all but its top with the one that it came from. */
final class Pile {
  final Arrival top;

  /** Whether a peek has shown the top to lie above all the rest. */
  final boolean seen;

  final @Nullable Pile below;
  private final int hash;

  Pile(Arrival top, boolean seen, @Nullable Pile below) {
    this.top = top;
    this.seen = seen;
    this.below = below;
    hash = Objects.hash(below, top, seen);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A shared part needs no comparing.
  public boolean equals(Object other) {
    if (!(other instanceof Pile that)) {
      return false;
    }
    for (Pile a = this, b = that; a != b; a = a.below, b = b.below) {
      if (a == null || b == null || a.hash != b.hash || a.seen != b.seen || !a.top.equals(b.top)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
