package dev.lintrace.checker.analysis.linearizability.lazy;

import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A queue or stack that knows all its adds beforehand, and fixes the instant of one only when a
 * call sees it. Histories that differ only in the order of unseen elements then share one state, so
 * that the cost of a search follows the number of threads and not the number of elements held.
 *
 * <p>A container is immutable. A call takes effect as early as it can, unless waiting opens new
 * orders.
 */
public interface LazyContainer {

  /**
   * Gives each container in which a call from {@code start} to {@code end} has found a wanted
   * element.
   *
   * @param takes whether the call removes the element, or only looks at it
   */
  void find(
      Predicate<AddedElement> wanted,
      boolean takes,
      long start,
      long end,
      Consumer<LazyContainer> next);

  /** Gives the container in which such a call has found nothing, if it can. */
  void findNothing(long start, long end, Consumer<LazyContainer> next);
}
