package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.trace.history.Values;

/**
 * The state of a priority queue.
 *
 * @param elements sorted by {@link Values#ORDER}, with repeats
 * @param open whether it may hold any others too
 */
record PriorityQueueState(PersistentList<Object> elements, boolean open) {
  static final PriorityQueueState EMPTY = new PriorityQueueState(PersistentList.empty(), false);
  static final PriorityQueueState ANYTHING = new PriorityQueueState(PersistentList.empty(), true);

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

  PriorityQueueState with(Object value) {
    int index = indexOf(value);
    return new PriorityQueueState(elements.insert(index < 0 ? -index - 1 : index, value), open);
  }

  PriorityQueueState without(Object value) {
    int index = indexOf(value);
    return index < 0 ? this : new PriorityQueueState(elements.remove(index), open);
  }

  private int indexOf(Object value) {
    return elements.search(held -> Values.ORDER.compare(value, held));
  }
}
