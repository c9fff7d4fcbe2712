package dev.lintrace.checker.analysis.linearizability.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state of a replayed object: its image where there is one, and a way to restore it. */
public final class ReplayState {
  final @Nullable ObjectImage image;

  /** Null for a state that is copied from its image, or that a constructor made. */
  private final @Nullable ReplayState before;

  /** Null for a state that is copied from its image. */
  private final @Nullable ReplayCall cause;

  /** About how much work it is to restore. */
  final long weight;

  ReplayState(@Nullable ObjectImage image, @Nullable ReplayState before, ReplayCall cause) {
    boolean copied = image != null && image.canBeCopied();
    this.image = image;
    weight = (image == null ? 1 : image.cells()) + (copied || before == null ? 0 : before.weight);
    this.before = copied ? null : before;
    this.cause = copied ? null : cause;
  }

  /** The calls that lead here from an image, or from nothing if the first is a constructor. */
  record Recipe(@Nullable ObjectImage start, List<ReplayCall> calls) {}

  Recipe recipe() {
    Deque<ReplayCall> calls = new ArrayDeque<>();
    ReplayState state = this;
    for (; state != null && state.cause != null; state = state.before) {
      calls.addFirst(state.cause);
    }
    return new Recipe(state == null ? null : state.image, List.copyOf(calls));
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
