package dev.lintrace.checker.analysis.linearizability.replay;

import org.jspecify.annotations.Nullable;

/** A state of a replayed object: its image where there is one, and a way to restore it. */
public final class ReplayState {
  final @Nullable ObjectImage image;

  /** Null for a state that is copied from its image, or that a constructor made. */
  final @Nullable ReplayState before;

  /** Null for a state that is copied from its image. */
  final @Nullable ReplayCall cause;

  /** About how much work it is to restore. */
  final long weight;

  ReplayState(@Nullable ObjectImage image, @Nullable ReplayState before, ReplayCall cause) {
    boolean copied = image != null && image.canBeCopied();
    this.image = image;
    weight = (image == null ? 1 : image.cells()) + (copied || before == null ? 0 : before.weight);
    this.before = copied ? null : before;
    this.cause = copied ? null : cause;
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof ReplayState that && image != null && image.equals(that.image));
  }

  @Override
  public int hashCode() {
    return image == null ? System.identityHashCode(this) : image.hashCode();
  }

  @Override
  public String toString() {
    return image == null ? "a state that gives another answer" : image.toString();
  }
}
