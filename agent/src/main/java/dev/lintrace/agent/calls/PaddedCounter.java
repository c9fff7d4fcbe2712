package dev.lintrace.agent.calls;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A counter alone on its cache line. The JDK's atomics will not do, since they can be woven. */
final class PaddedCounter {
  private static final VarHandle CELLS = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int MIDDLE = 15;

  private final long[] cells = new long[2 * MIDDLE + 1];

  PaddedCounter(long first) {
    cells[MIDDLE] = first;
  }

  long getAndIncrement() {
    return (long) CELLS.getAndAdd(cells, MIDDLE, 1L);
  }
}
