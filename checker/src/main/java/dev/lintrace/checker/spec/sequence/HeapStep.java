package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.Role;
import dev.lintrace.checker.spec.Sequence;
import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps of a priority queue whose least element comes first. */
sealed interface HeapStep extends Step<Heap> {
  @Override
  default @Nullable List<@Nullable Object> contents(Heap heap) {
    return heap.open() ? null : new ArrayList<@Nullable Object>(heap.elements().toList());
  }

  private static Role ranked(Role.Action action, Object value) {
    return new Role.Ranked(action, value, NaturalOrder.AS_KNOWN);
  }

  /** Adds all the values at once. */
  record Add(List<Object> values) implements HeapStep {
    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      for (Object value : values) {
        heap = heap.with(value);
      }
      next.accept(heap);
    }

    @Override
    public List<@Nullable Object> elements() {
      return new ArrayList<@Nullable Object>(values);
    }

    @Override
    public @Nullable Role role() {
      return values.size() == 1 ? ranked(Role.Action.ADD, values.get(0)) : null;
    }
  }

  /** Removes this value, than which none is less. */
  record Take(Object value) implements HeapStep {
    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      if (heap.mayHold(value) && !heap.holdsLessThan(value)) {
        next.accept(heap.without(value));
      }
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(value);
    }

    @Override
    public Role role() {
      return ranked(Role.Action.TAKE, value);
    }
  }

  /** Removes a least element, if there is one: a poll whose result is not known. */
  record TakeAny(boolean pending) implements HeapStep {
    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      Sequence<Object> held = heap.elements();
      if (held.isEmpty()) {
        next.accept(heap);
        return;
      }
      boolean oneType = NaturalOrder.areComparable(held.get(0), held.get(held.size() - 1));
      for (int i = 0; i < held.size(); i++) {
        if (oneType && NaturalOrder.isLess(held.get(0), held.get(i))) {
          return;
        }
        new Take(held.get(i)).apply(heap, next);
      }
    }

    /** A pending poll that took a dropped element can be said not to have happened. */
    @Override
    public @Nullable List<@Nullable Object> elements() {
      return pending ? List.of() : null;
    }

    @Override
    public Role role() {
      return new Role.Ranked(Role.Action.TAKE_ANY, null, NaturalOrder.AS_KNOWN);
    }
  }

  /** Sees this value, than which none is less. */
  record Peek(Object value) implements HeapStep {
    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      if (heap.mayHold(value) && !heap.holdsLessThan(value)) {
        next.accept(heap.holds(value) ? heap : heap.with(value));
      }
    }

    @Override
    public boolean onlyReads() {
      return true;
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(value);
    }

    @Override
    public Role role() {
      return ranked(Role.Action.PEEK, value);
    }
  }

  /** Sees that the size lies in a range. */
  record Count(int least, int most) implements HeapStep {
    static final Count NONE = new Count(0, 0);
    static final Count AT_LEAST_ONE = new Count(1, Integer.MAX_VALUE);

    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      int size = heap.elements().size();
      if (size <= most && (heap.open() || least <= size)) {
        next.accept(size == most ? new Heap(heap.elements(), false) : heap);
      }
    }

    @Override
    public boolean onlyReads() {
      return true;
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return least == 0 ? List.of() : null;
    }

    @Override
    public @Nullable Role role() {
      return equals(NONE)
          ? Role.Emptiness.EMPTY
          : equals(AT_LEAST_ONE) ? Role.Emptiness.NOT_EMPTY : null;
    }
  }

  /** Sees that a value is somewhere, or nowhere. */
  record Contains(Object value, boolean found) implements HeapStep {
    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      if (found ? heap.mayHold(value) : !heap.holds(value)) {
        next.accept(heap);
      }
    }

    @Override
    public boolean onlyReads() {
      return true;
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(value);
    }
  }

  /** Removes one occurrence of a value from anywhere, and adds another value unless it is null. */
  record Replace(Object old, @Nullable Object value, boolean mayMiss) implements HeapStep {
    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      if (heap.mayHold(old)) {
        next.accept(value == null ? heap.without(old) : heap.without(old).with(value));
      }
      if (mayMiss && !heap.holds(old)) {
        next.accept(heap);
      }
    }

    @Override
    public List<@Nullable Object> elements() {
      return value == null ? Collections.singletonList(old) : Arrays.asList(old, value);
    }
  }

  /** Removes everything. */
  record Clear() implements HeapStep {
    @Override
    public void apply(Heap heap, Consumer<Heap> next) {
      next.accept(Heap.EMPTY);
    }

    @Override
    public List<@Nullable Object> elements() {
      return List.of();
    }
  }
}
