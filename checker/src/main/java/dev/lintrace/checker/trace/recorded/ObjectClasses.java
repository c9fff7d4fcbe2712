package dev.lintrace.checker.trace.recorded;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;

/** The class of each traced object, and whether it was called. Ids are dense: four bytes each. */
final class ObjectClasses {
  private static final int PAGE_BITS = 6;
  private static final int IN_PAGE = (1 << PAGE_BITS) - 1;
  private static final int CALLED = 1;

  private final Long2ObjectMap<int[]> pages = new Long2ObjectOpenHashMap<>();
  private long called;

  void define(long object, int classId) {
    int[] page = page(object);
    int at = (int) object & IN_PAGE;
    page[at] = classId << 1 | (page[at] & CALLED);
  }

  void call(long object) {
    int[] page = page(object);
    int at = (int) object & IN_PAGE;
    called += CALLED - (page[at] & CALLED);
    page[at] |= CALLED;
  }

  /** The id of its class; 0, which is no class's, if the trace has lost that. */
  int classOf(long object) {
    int[] page = pages.get(object >> PAGE_BITS);
    return page == null ? 0 : page[(int) object & IN_PAGE] >>> 1;
  }

  long called() {
    return called;
  }

  private int[] page(long object) {
    return pages.computeIfAbsent(object >> PAGE_BITS, key -> new int[IN_PAGE + 1]);
  }
}
