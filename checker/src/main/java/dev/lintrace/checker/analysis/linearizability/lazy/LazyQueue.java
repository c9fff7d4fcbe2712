package dev.lintrace.checker.analysis.linearizability.lazy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * First in, first out: an element can be next unless another's add ended before its own began.
 *
 * @param head the element that a peek has shown to be first
 * @param front those that can come after the head, by their ends
 * @param admitted how many adds have reached the front
 */
record LazyQueue(
    List<AddedElement> adds,
    long now,
    @Nullable AddedElement head,
    List<AddedElement> front,
    int admitted)
    implements LazyContainer {
  LazyQueue {
    while (admitted < adds.size()
        && (front.isEmpty() || adds.get(admitted).start() <= front.get(0).end())) {
      front.add(adds.get(admitted++));
      front.sort(Comparator.comparingLong(AddedElement::end));
    }
  }

  /** The container before any call. The adds must be sorted by start. */
  static LazyContainer of(List<AddedElement> adds) {
    return new LazyQueue(adds, Long.MIN_VALUE, null, new ArrayList<>(), 0);
  }

  @Override
  public void find(
      Predicate<AddedElement> wanted,
      boolean takes,
      long start,
      long end,
      Consumer<LazyContainer> next) {
    List<AddedElement> candidates = head == null ? front : List.of(head);
    for (int i = 0; i < candidates.size(); i++) {
      AddedElement found = candidates.get(i);
      long instant = Math.max(Math.max(now, start), found.start());
      if (instant <= end && wanted.test(found)) {
        List<AddedElement> rest = new ArrayList<>(front);
        if (head == null) {
          rest.remove(i);
        }
        next.accept(new LazyQueue(adds, instant, takes ? null : found, rest, admitted));
      }
    }
  }

  @Override
  public void findNothing(long start, long end, Consumer<LazyContainer> next) {
    long instant = Math.max(now, start);
    if (instant <= end && head == null && (front.isEmpty() || instant <= front.get(0).end())) {
      next.accept(new LazyQueue(adds, instant, null, new ArrayList<>(front), admitted));
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LazyQueue that
        && now == that.now
        && admitted == that.admitted
        && Objects.equals(head, that.head)
        && front.equals(that.front);
  }

  @Override
  public int hashCode() {
    return Objects.hash(now, admitted, head, front);
  }
}
