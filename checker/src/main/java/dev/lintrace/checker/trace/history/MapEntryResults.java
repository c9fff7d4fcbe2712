package dev.lintrace.checker.trace.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a result that is a map entry, which traces and history files write differently. */
public final class MapEntryResults {
  private MapEntryResults() {}

  /** The key and the value, which a trace gives as a map of one entry, and a file as a pair. */
  public static @Nullable List<?> entryIn(@Nullable Object result) {
    Object found = result instanceof CollectionContents contents ? contents.elements() : result;
    if (found instanceof List<?> single && single.size() == 1) {
      found = single.get(0);
    }
    return found instanceof List<?> pair && pair.size() == 2 ? pair : null;
  }

  /** As {@link Values#show}, but what {@code firstEntry} and the like return is {@code k=v}. */
  public static String show(String method, @Nullable Object result) {
    List<?> entry = method.endsWith("Entry") ? entryIn(result) : null;
    return entry == null
        ? Values.show(result)
        : Values.show(entry.get(0)) + "=" + Values.show(entry.get(1));
  }
}
