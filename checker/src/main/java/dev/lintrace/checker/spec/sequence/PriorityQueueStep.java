package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps of a priority queue whose least element comes first. */
sealed interface PriorityQueueStep extends Step<PriorityQueueState> {
  @Override
  default @Nullable List<@Nullable Object> contents(PriorityQueueState queue) {
    return queue.open() ? null : new ArrayList<@Nullable Object>(queue.elements().toList());
  }

  /** Adds all the values at once. */
  record Add(List<Object> values) implements PriorityQueueStep {
    @Override
    public void apply(PriorityQueueState queue, Consumer<PriorityQueueState> next) {
      for (Object value : values) {
        queue = queue.with(value);
      }
      next.accept(queue);
    }

    @Override
    public List<@Nullable Object> elements() {
      return new ArrayList<@Nullable Object>(values);
    }

    @Override
    public @Nullable StepRole role() {
      return values.size() == 1 ? new StepRole.Ranked(StepRole.Action.ADD, values.get(0)) : null;
    }
  }

  /** Removes this value, which must be a least one. */
  record Take(Object value) implements PriorityQueueStep, OnValue<PriorityQueueState> {
    @Override
    public void apply(PriorityQueueState queue, Consumer<PriorityQueueState> next) {
      if (queue.mayHold(value) && !queue.holdsLessThan(value)) {
        next.accept(queue.without(value));
      }
    }

    @Override
    public StepRole role() {
      return new StepRole.Ranked(StepRole.Action.TAKE, value);
    }
  }

  /** Removes a least element, if there is one: a poll whose result is not known. */
  record TakeAny(boolean pending) implements PriorityQueueStep {
    @Override
    public void apply(PriorityQueueState queue, Consumer<PriorityQueueState> next) {
      PersistentList<Object> held = queue.elements();
      if (held.isEmpty()) {
        next.accept(queue);
        return;
      }
      boolean oneType = NaturalOrder.areComparable(held.get(0), held.get(held.size() - 1));
      for (int i = 0; i < held.size(); i++) {
        if (oneType && NaturalOrder.isLess(held.get(0), held.get(i))) {
          return;
        }
        new Take(held.get(i)).apply(queue, next);
      }
    }

    /** A pending poll that took a dropped element can be said not to have happened. */
    @Override
    public @Nullable List<@Nullable Object> elements() {
      return pending ? List.of() : null;
    }

    @Override
    public StepRole role() {
      return new StepRole.Ranked(StepRole.Action.TAKE_ANY, null);
    }
  }

  /** Sees this value, which must be a least one. */
  record Peek(Object value)
      implements PriorityQueueStep, Observer<PriorityQueueState>, OnValue<PriorityQueueState> {
    @Override
    public void apply(PriorityQueueState queue, Consumer<PriorityQueueState> next) {
      if (queue.mayHold(value) && !queue.holdsLessThan(value)) {
        next.accept(queue.holds(value) ? queue : queue.with(value));
      }
    }

    @Override
    public StepRole role() {
      return new StepRole.Ranked(StepRole.Action.PEEK, value);
    }
  }

  /** Sees that the size lies in a range. */
  record Count(int least, int most) implements PriorityQueueStep, Observer<PriorityQueueState> {
    static final Count NONE = new Count(0, 0);
    static final Count AT_LEAST_ONE = new Count(1, Integer.MAX_VALUE);

    @Override
    public void apply(PriorityQueueState queue, Consumer<PriorityQueueState> next) {
      int size = queue.elements().size();
      if (size <= most && (queue.open() || least <= size)) {
        next.accept(size == most ? new PriorityQueueState(queue.elements(), false) : queue);
      }
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return least == 0 ? List.of() : null;
    }

    @Override
    public @Nullable StepRole role() {
      return equals(NONE)
          ? StepRole.Emptiness.EMPTY
          : equals(AT_LEAST_ONE) ? StepRole.Emptiness.NOT_EMPTY : null;
    }
  }

  /** Sees that a value is somewhere, or nowhere. */
  record Contains(Object value, boolean found)
      implements PriorityQueueStep, Observer<PriorityQueueState>, OnValue<PriorityQueueState> {
    @Override
    public void apply(PriorityQueueState queue, Consumer<PriorityQueueState> next) {
      if (found ? queue.mayHold(value) : !queue.holds(value)) {
        next.accept(queue);
      }
    }
  }

  /** Removes one occurrence of a value from anywhere, and adds another value unless it is null. */
  record Replace(Object old, @Nullable Object value, boolean mayMiss) implements PriorityQueueStep {
    @Override
    public void apply(PriorityQueueState queue, Consumer<PriorityQueueState> next) {
      if (queue.mayHold(old)) {
        next.accept(value == null ? queue.without(old) : queue.without(old).with(value));
      }
      if (mayMiss && !queue.holds(old)) {
        next.accept(queue);
      }
    }

    @Override
    public List<@Nullable Object> elements() {
      return value == null ? Collections.singletonList(old) : Arrays.asList(old, value);
    }
  }
}
