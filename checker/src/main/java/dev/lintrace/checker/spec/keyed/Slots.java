package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Sequence;
import dev.lintrace.checker.trace.history.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state of a map or a set: what each key holds, which is a value, {@link Marker#ABSENT}, {@link
 * Marker#SOME} or {@link Marker#UNKNOWN}.
 *
 * @param entries sorted by key; only the keys that do not hold {@code rest}
 * @param rest what all other keys hold
 */
public record Slots(Sequence<Entry> entries, @Nullable Object rest) {
  static final Slots EMPTY = new Slots(Sequence.empty(), Marker.ABSENT);
  static final Slots ANYTHING = new Slots(Sequence.empty(), Marker.UNKNOWN);

  public record Entry(@Nullable Object key, @Nullable Object held) {}

  public @Nullable Object get(@Nullable Object key) {
    int index = indexOf(key);
    return index < 0 ? rest : entries.get(index).held();
  }

  public Slots with(@Nullable Object key, @Nullable Object held) {
    int index = indexOf(key);
    if (Objects.equals(held, index < 0 ? rest : entries.get(index).held())) {
      return this;
    }
    if (Objects.equals(held, rest)) {
      return new Slots(entries.remove(index), rest);
    }
    Entry entry = new Entry(key, held);
    return new Slots(
        index < 0 ? entries.insert(-index - 1, entry) : entries.set(index, entry), rest);
  }

  private int indexOf(@Nullable Object key) {
    return entries.search(entry -> Values.ORDER.compare(key, entry.key()));
  }
}
