package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a collection or map held when it was passed to a constructor or a bulk method.
 *
 * @param elements in iteration order; for a map, lists of a key and its value
 * @param hasComparator whether it brought a comparator, which a sorted copy takes over
 */
public record CollectionContents(List<@Nullable Object> elements, boolean hasComparator)
    implements Serializable {
  @Override
  public String toString() {
    return Values.show(elements);
  }
}
