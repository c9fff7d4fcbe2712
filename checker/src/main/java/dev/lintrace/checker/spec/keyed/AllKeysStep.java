package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps that concern all keys of a map or a set. */
sealed interface AllKeysStep extends Step<KeyedState> {

  /** Sees that the number of keys lies in a range. */
  record Count(long least, long most) implements AllKeysStep, Observer<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      long surely = state.entries().size();
      long possibly = surely;
      if (state.rest() != Sentinel.ABSENT) {
        surely = state.entries().toList().stream().filter(Count::isPresent).count();
        possibly = Long.MAX_VALUE;
      }
      if (surely <= most && least <= possibly) {
        next.accept(most == 0 ? KeyedState.EMPTY : state);
      }
    }

    private static boolean isPresent(KeyedState.Entry entry) {
      return entry.held() != Sentinel.ABSENT && entry.held() != Sentinel.UNKNOWN;
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return least == 0 ? List.of() : null;
    }
  }

  /** Stores all these entries at once. */
  record PutAll(List<KeyedState.Entry> entries) implements AllKeysStep {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      for (KeyedState.Entry entry : entries) {
        state = state.with(entry.key(), entry.held());
      }
      next.accept(state);
    }

    @Override
    public List<@Nullable Object> elements() {
      List<@Nullable Object> keys = new ArrayList<>();
      entries.forEach(entry -> keys.add(entry.key()));
      return keys;
    }
  }
}
