package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.trace.history.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state of a map or a set: what each key holds, which is a value, {@link Sentinel#ABSENT},
 * {@link Sentinel#SOME} or {@link Sentinel#UNKNOWN}.
 *
 * @param entries sorted by key; only the keys that do not hold {@code rest}
 * @param rest what all other keys hold
 */
public record KeyedState(PersistentList<Entry> entries, @Nullable Object rest) {
  static final KeyedState EMPTY = new KeyedState(PersistentList.empty(), Sentinel.ABSENT);
  static final KeyedState ANYTHING = new KeyedState(PersistentList.empty(), Sentinel.UNKNOWN);

  public record Entry(@Nullable Object key, @Nullable Object held) {}

  public @Nullable Object get(@Nullable Object key) {
    int index = indexOf(key);
    return index < 0 ? rest : entries.get(index).held();
  }

  public KeyedState with(@Nullable Object key, @Nullable Object held) {
    int index = indexOf(key);
    if (Objects.equals(held, index < 0 ? rest : entries.get(index).held())) {
      return this;
    }
    if (Objects.equals(held, rest)) {
      return new KeyedState(entries.remove(index), rest);
    }
    Entry entry = new Entry(key, held);
    return new KeyedState(
        index < 0 ? entries.insert(-index - 1, entry) : entries.set(index, entry), rest);
  }

  private int indexOf(@Nullable Object key) {
    return entries.search(entry -> Values.ORDER.compare(key, entry.key()));
  }
}
