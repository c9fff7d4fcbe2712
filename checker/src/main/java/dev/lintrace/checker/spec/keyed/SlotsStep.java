package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps that concern all keys of a map or a set. */
sealed interface SlotsStep extends Step<Slots> {

  /** Sees that the number of keys lies in a range. */
  record Count(long least, long most) implements SlotsStep {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      long surely = slots.entries().size();
      long possibly = surely;
      if (slots.rest() != Marker.ABSENT) {
        surely = slots.entries().toList().stream().filter(Count::isPresent).count();
        possibly = Long.MAX_VALUE;
      }
      if (surely <= most && least <= possibly) {
        next.accept(most == 0 ? Slots.EMPTY : slots);
      }
    }

    private static boolean isPresent(Slots.Entry entry) {
      return entry.held() != Marker.ABSENT && entry.held() != Marker.UNKNOWN;
    }

    @Override
    public boolean onlyReads() {
      return true;
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return least == 0 ? List.of() : null;
    }
  }

  /** Removes every key. */
  record Clear() implements SlotsStep {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      next.accept(Slots.EMPTY);
    }

    @Override
    public List<@Nullable Object> elements() {
      return List.of();
    }
  }

  /** Stores all these entries at once. */
  record PutAll(List<Slots.Entry> entries) implements SlotsStep {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      for (Slots.Entry entry : entries) {
        slots = slots.with(entry.key(), entry.held());
      }
      next.accept(slots);
    }

    @Override
    public List<@Nullable Object> elements() {
      List<@Nullable Object> keys = new ArrayList<>();
      entries.forEach(entry -> keys.add(entry.key()));
      return keys;
    }
  }
}
