package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Values;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first key of a sorted map or set in one direction, from an end or from a bound. A key
 * stands in the way only if {@link NaturalOrder} knows that it does.
 *
 * @param bound null to start at an end
 * @param found null if there was no such key
 * @param onFound what is then seen of that key and done to it, at the same instant
 */
record NearestKeyStep(
    boolean upwards,
    @Nullable Object bound,
    boolean inclusive,
    @Nullable Object found,
    List<Step<KeyedState>> onFound)
    implements Step<KeyedState> {

  /** Finds this key, whatever the others are: all that holds where the order is not known. */
  record InAnyOrder(@Nullable Object key, List<Step<KeyedState>> onFound)
      implements Step.OnKey<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      applyAll(onFound, state, next);
    }

    @Override
    public boolean onlyReads() {
      return onFound.stream().allMatch(Step::onlyReads);
    }
  }

  /** Removes the key at an end, if there is one: a poll whose result is not known. */
  record PollAny(boolean first, boolean pending) implements Step<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      PersistentList<KeyedState.Entry> entries = state.entries();
      if (entries.isEmpty() && state.rest() == Sentinel.ABSENT) {
        next.accept(state);
      } else if (state.rest() == Sentinel.ABSENT && isOrdered(entries)) {
        next.accept(state.with(entries.get(first ? 0 : entries.size() - 1).key(), Sentinel.ABSENT));
      } else {
        next.accept(KeyedState.ANYTHING);
      }
    }

    private static boolean isOrdered(PersistentList<KeyedState.Entry> entries) {
      return NaturalOrder.areComparable(
          entries.get(0).key(), entries.get(entries.size() - 1).key());
    }

    /** A pending poll that took a dropped key can be said not to have happened. */
    @Override
    public @Nullable List<@Nullable Object> elements() {
      return pending ? List.of() : null;
    }
  }

  @Override
  public void apply(KeyedState state, Consumer<KeyedState> next) {
    boolean wrongSide = found != null && bound != null && isOutOfRange(found, bound);
    if (!wrongSide && !isBlocked(state)) {
      applyAll(onFound, state, next);
    }
  }

  private boolean isOutOfRange(Object key, Object limit) {
    return precedes(key, limit) || (!inclusive && key.equals(limit));
  }

  /** Whether the nearest key that is surely present and in range comes before the one found. */
  private boolean isBlocked(KeyedState state) {
    PersistentList<KeyedState.Entry> entries = state.entries();
    for (int i = start(entries); i >= 0 && i < entries.size(); i += upwards ? 1 : -1) {
      KeyedState.Entry entry = entries.get(i);
      boolean inRange =
          bound == null || precedes(bound, entry.key()) || (inclusive && bound.equals(entry.key()));
      if (inRange && entry.held() != Sentinel.ABSENT && entry.held() != Sentinel.UNKNOWN) {
        return found == null || precedes(entry.key(), found);
      }
    }
    return false;
  }

  private int start(PersistentList<KeyedState.Entry> entries) {
    if (bound == null) {
      return upwards ? 0 : entries.size() - 1;
    }
    int index = entries.search(entry -> Values.ORDER.compare(bound, entry.key()));
    return index >= 0 ? index : -index - (upwards ? 1 : 2);
  }

  private boolean precedes(@Nullable Object left, @Nullable Object right) {
    return upwards ? NaturalOrder.isLess(left, right) : NaturalOrder.isLess(right, left);
  }

  private static void applyAll(
      List<Step<KeyedState>> steps, KeyedState state, Consumer<KeyedState> next) {
    if (steps.isEmpty()) {
      next.accept(state);
    } else {
      steps.get(0).apply(state, after -> applyAll(steps.subList(1, steps.size()), after, next));
    }
  }

  @Override
  public boolean onlyReads() {
    return onFound.stream().allMatch(Step::onlyReads);
  }

  @Override
  public List<@Nullable Object> elements() {
    return found == null ? List.of() : Collections.singletonList(found);
  }
}
