package dev.lintrace.instrument.runtime;

import java.util.Arrays;

/** Numbers things from 1, so that woven code can name them by a constant. */
public final class Registry<T> {
  private volatile Object[] items = new Object[256];
  private int last;

  public synchronized int add(T item) {
    Object[] all = last + 1 < items.length ? items : Arrays.copyOf(items, 2 * items.length);
    all[++last] = item;
    items = all;
    return last;
  }

  @SuppressWarnings("unchecked")
  public T get(int number) {
    return (T) items[number];
  }
}
