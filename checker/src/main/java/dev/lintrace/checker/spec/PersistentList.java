package dev.lintrace.checker.spec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list, as an AVL tree. A change costs O(log n) and shares all else with the original,
 * so what the states of a search have in common is stored once, and skipped when they are compared.
 * The hash is a polynomial in the elements, kept in each node, and independent of the tree's shape.
 */
public final class PersistentList<E extends @Nullable Object> {
  private static final long BASE = 0x9E3779B97F4A7C15L;
  private static final PersistentList<?> EMPTY = new PersistentList<>();

  private final PersistentList<E> left;
  private final E element;
  private final PersistentList<E> right;
  private final int size;
  private final int height;
  private final long hash;
  private final long baseToTheSize;

  @SuppressWarnings("NullAway") // The empty sequence's element is never read.
  private PersistentList() {
    left = this;
    element = null;
    right = this;
    size = 0;
    height = 0;
    hash = 0;
    baseToTheSize = 1;
  }

  private PersistentList(PersistentList<E> left, E element, PersistentList<E> right) {
    this.left = left;
    this.element = element;
    this.right = right;
    size = left.size + 1 + right.size;
    height = Math.max(left.height, right.height) + 1;
    hash = (left.hash * BASE + Objects.hashCode(element) + 1) * right.baseToTheSize + right.hash;
    baseToTheSize = left.baseToTheSize * BASE * right.baseToTheSize;
  }

  @SuppressWarnings("unchecked")
  public static <E extends @Nullable Object> PersistentList<E> empty() {
    return (PersistentList<E>) EMPTY;
  }

  public static <E extends @Nullable Object> PersistentList<E> of(List<? extends E> elements) {
    if (elements.isEmpty()) {
      return empty();
    }
    int middle = elements.size() / 2;
    return new PersistentList<E>(
        of(elements.subList(0, middle)),
        elements.get(middle),
        of(elements.subList(middle + 1, elements.size())));
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public E get(int index) {
    Objects.checkIndex(index, size);
    if (index == left.size) {
      return element;
    }
    return index < left.size ? left.get(index) : right.get(index - left.size - 1);
  }

  /**
   * Searches a sorted sequence, and answers as {@link java.util.Arrays#binarySearch} does.
   *
   * @param soughtComparedTo negative for an element that comes after the one sought
   */
  public int search(ToIntFunction<E> soughtComparedTo) {
    int skipped = 0;
    for (PersistentList<E> node = this; node.size > 0; ) {
      int order = soughtComparedTo.applyAsInt(node.element);
      if (order == 0) {
        return skipped + node.left.size;
      }
      skipped += order > 0 ? node.left.size + 1 : 0;
      node = order > 0 ? node.right : node.left;
    }
    return -skipped - 1;
  }

  public PersistentList<E> insert(int index, E added) {
    if (size == 0) {
      return new PersistentList<>(this, added, this);
    }
    return index <= left.size
        ? balanced(left.insert(index, added), element, right)
        : balanced(left, element, right.insert(index - left.size - 1, added));
  }

  public PersistentList<E> set(int index, E replacement) {
    if (index == left.size) {
      return new PersistentList<>(left, replacement, right);
    }
    return index < left.size
        ? new PersistentList<>(left.set(index, replacement), element, right)
        : new PersistentList<>(left, element, right.set(index - left.size - 1, replacement));
  }

  public PersistentList<E> remove(int index) {
    if (index == left.size) {
      return right.size == 0 ? left : balanced(left, right.get(0), right.remove(0));
    }
    return index < left.size
        ? balanced(left.remove(index), element, right)
        : balanced(left, element, right.remove(index - left.size - 1));
  }

  public List<E> toList() {
    List<E> elements = new ArrayList<>(size);
    addTo(elements);
    return elements;
  }

  private void addTo(List<E> elements) {
    if (size > 0) {
      left.addTo(elements);
      elements.add(element);
      right.addTo(elements);
    }
  }

  private PersistentList<E> balanced(PersistentList<E> low, E middle, PersistentList<E> high) {
    if (low.height > high.height + 1) {
      PersistentList<E> top = low.left.height < low.right.height ? low.rotatedLeft() : low;
      return new PersistentList<>(
          top.left, top.element, new PersistentList<>(top.right, middle, high));
    }
    if (high.height > low.height + 1) {
      PersistentList<E> top = high.right.height < high.left.height ? high.rotatedRight() : high;
      return new PersistentList<>(
          new PersistentList<>(low, middle, top.left), top.element, top.right);
    }
    return new PersistentList<>(low, middle, high);
  }

  private PersistentList<E> rotatedLeft() {
    return new PersistentList<>(
        new PersistentList<>(left, element, right.left), right.element, right.right);
  }

  private PersistentList<E> rotatedRight() {
    return new PersistentList<>(
        left.left, left.element, new PersistentList<>(left.right, element, right));
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PersistentList<?> that
        && size == that.size
        && hash == that.hash
        && sameElements(this, that);
  }

  /** Walks both trees in step, splitting the larger of the two subtrees that come next. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean sameElements(PersistentList<?> first, PersistentList<?> second) {
    if (first.size <= 1) {
      return Objects.equals(first.element, second.element);
    }
    Deque<PersistentList<?>> these = new ArrayDeque<>(List.of(first));
    Deque<PersistentList<?>> those = new ArrayDeque<>(List.of(second));
    while (!these.isEmpty()) {
      PersistentList<?> a = these.getFirst();
      PersistentList<?> b = those.getFirst();
      if (a == b || (a.size == 1 && b.size == 1 && Objects.equals(a.element, b.element))) {
        these.pop();
        those.pop();
      } else if (a.size == 1 && b.size == 1) {
        return false;
      } else {
        Deque<PersistentList<?>> larger = a.size >= b.size ? these : those;
        larger.pop().splitOnto(larger);
      }
    }
    return true;
  }

  private void splitOnto(Deque<PersistentList<?>> stack) {
    if (right.size > 0) {
      stack.push(right);
    }
    stack.push(new PersistentList<E>(empty(), element, empty()));
    if (left.size > 0) {
      stack.push(left);
    }
  }
}
