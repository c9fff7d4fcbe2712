package dev.lintrace.checker.analysis.linearizability.lazy;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable stack of adds, which shares all but its top with the one that it came from. */
final class ElementStack {
  final AddedElement top;

  /** Whether a peek has shown the top to lie above all the rest. */
  final boolean seen;

  final @Nullable ElementStack below;
  private final int hash;

  ElementStack(AddedElement top, boolean seen, @Nullable ElementStack below) {
    this.top = top;
    this.seen = seen;
    this.below = below;
    hash = Objects.hash(below, top, seen);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A shared part needs no comparing.
  public boolean equals(Object other) {
    if (!(other instanceof ElementStack that)) {
      return false;
    }
    for (ElementStack a = this, b = that; a != b; a = a.below, b = b.below) {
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
