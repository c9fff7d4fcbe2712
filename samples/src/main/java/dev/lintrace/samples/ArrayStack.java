package dev.lintrace.samples;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The stack of Afek, Gafni and Morrison: a push claims a fresh slot, and a pop sweeps down the
 * slots. It is linearizable if a pop reads and clears a slot in one step. The faulty one takes two,
 * as in Figure 2.21 of Çirisci's thesis.
 */
public class ArrayStack {
  private static final int MOST_PUSHES = 8;

  private final AtomicReferenceArray<@Nullable Integer> items =
      new AtomicReferenceArray<>(MOST_PUSHES);
  private final AtomicInteger range = new AtomicInteger();
  private final boolean faulty;

  ArrayStack(boolean faulty) {
    this.faulty = faulty;
  }

  public void push(Integer item) {
    int slot = range.getAndIncrement();
    items.set(slot, item);
  }

  public @Nullable Integer pop() {
    for (int slot = range.get() - 1; slot >= 0; slot--) {
      Integer item;
      if (faulty) {
        item = items.get(slot); // gap opens
        items.set(slot, null); // gap closes
      } else {
        item = items.getAndSet(slot, null);
      }
      if (item != null) {
        return item;
      }
    }
    return null;
  }
}
