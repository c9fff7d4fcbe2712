package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.Sequence;
import dev.lintrace.checker.trace.history.Values;

/**
 * The state of a priority queue.
 *
 * @param elements sorted by {@link Values#ORDER}, with repeats
 * @param open whether it may hold any others too
 */
record Heap(Sequence<Object> elements, boolean open) {
  static final Heap EMPTY = new Heap(Sequence.empty(), false);
  static final Heap ANYTHING = new Heap(Sequence.empty(), true);

  boolean holds(Object value) {
    return indexOf(value) >= 0;
  }

  boolean mayHold(Object value) {
    return open || holds(value);
  }

  boolean holdsLessThan(Object value) {
    int below = -elements.search(held -> Values.ORDER.compare(value, held) > 0 ? 1 : -1) - 2;
    // The nearest may tie with the value, and the first may be of another type.
    return below >= 0
        && (NaturalOrder.isLess(elements.get(below), value)
            || NaturalOrder.isLess(elements.get(0), value));
  }

  Heap with(Object value) {
    int index = indexOf(value);
    return new Heap(elements.insert(index < 0 ? -index - 1 : index, value), open);
  }

  Heap without(Object value) {
    int index = indexOf(value);
    return index < 0 ? this : new Heap(elements.remove(index), open);
  }

  private int indexOf(Object value) {
    return elements.search(held -> Values.ORDER.compare(value, held));
  }
}
