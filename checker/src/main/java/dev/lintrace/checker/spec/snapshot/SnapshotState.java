package dev.lintrace.checker.spec.snapshot;

import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.keyed.KeyedState;
import dev.lintrace.checker.trace.history.Values;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What the slots of a snapshot hold. How many there are is known only from below.
 *
 * @param lastSlot the highest slot that is known to exist, which a scan must list; -1 if none
 */
public record SnapshotState(KeyedState slots, int lastSlot) {
  private static final int MOST_SLOTS_SHOWN = 64;

  static SnapshotState filledWith(@Nullable Object value) {
    return new SnapshotState(new KeyedState(PersistentList.empty(), value), -1);
  }

  /** Whether the value of every slot is known. */
  public boolean isKnown() {
    return slots.rest() != Sentinel.UNKNOWN;
  }

  public @Nullable Object get(int slot) {
    return slots.get(slot);
  }

  SnapshotState with(int slot, @Nullable Object value) {
    return new SnapshotState(slots.with(slot, value), Math.max(lastSlot, slot));
  }

  SnapshotState withAll(List<@Nullable Object> values) {
    SnapshotState state = this;
    for (int slot = 0; slot < values.size(); slot++) {
      state = state.with(slot, values.get(slot));
    }
    return state;
  }

  /** This state, with its unknown slots as a scan saw them; null if a scan cannot see that. */
  @Nullable SnapshotState seenAs(List<@Nullable Object> values) {
    if (values.size() <= lastSlot) {
      return null;
    }
    KeyedState narrowed = slots;
    for (int slot = 0; slot < values.size(); slot++) {
      Object held = slots.get(slot);
      Object seen = values.get(slot);
      if (held == Sentinel.UNKNOWN) {
        narrowed = narrowed.with(slot, seen);
      } else if (!Objects.equals(held, seen)) {
        return null;
      }
    }
    return new SnapshotState(narrowed, lastSlot);
  }

  @Override
  public String toString() {
    int last = lastSlot;
    for (KeyedState.Entry entry : slots.entries().toList()) {
      last = entry.key() instanceof Integer slot ? Math.max(last, slot) : last;
    }
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (int slot = 0; slot <= Math.min(last, MOST_SLOTS_SHOWN); slot++) {
      text.add(show(get(slot)));
    }
    if (last > MOST_SLOTS_SHOWN) {
      text.add("...");
    } else if (!(slots.rest() instanceof Sentinel)) {
      String filling = show(slots.rest());
      return last < 0 ? filling + " in every slot" : text + " and " + filling + " in other slots";
    }
    return text.toString();
  }

  private static String show(@Nullable Object held) {
    return held instanceof Sentinel ? "?" : Values.show(held);
  }
}
