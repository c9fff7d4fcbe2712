package dev.lintrace.checker.spec.snapshot;

import dev.lintrace.checker.spec.Step;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps of a snapshot. */
public sealed interface SnapshotStep extends Step<SnapshotState> {

  /** Writes one slot. */
  record Update(int slot, @Nullable Object value) implements SnapshotStep {
    @Override
    public void apply(SnapshotState state, Consumer<SnapshotState> next) {
      next.accept(state.with(slot, value));
    }
  }

  /** Sees these values, from slot 0 on. */
  record Scan(List<@Nullable Object> values) implements SnapshotStep, Observer<SnapshotState> {
    @Override
    public void apply(SnapshotState state, Consumer<SnapshotState> next) {
      SnapshotState seen = state.seenAs(values);
      if (seen != null) {
        next.accept(seen);
      }
    }
  }
}
