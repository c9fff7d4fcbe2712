package dev.lintrace.samples;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Peterson's lock for two threads, around a counter. It is proved for sequential consistency.
 *
 * <pre>increment(0) ‖ increment(1)</pre>
 *
 * <p>With {@link Opaque} accesses, a thread can read the other's wish while its own is still in the
 * store buffer. Then both enter, and both may count from zero. The first argument, {@code opaque}
 * or {@code volatile}, picks the lock.
 */
public final class S17Peterson implements Round {
  interface Counter {
    /** Returns the count that thread 0 or 1 found. */
    int increment(int me);
  }

  static final class Opaque implements Counter {
    private final AtomicIntegerArray wants = new AtomicIntegerArray(2);
    private final AtomicInteger yielder = new AtomicInteger();
    private int count;

    @Override
    public int increment(int me) {
      wants.setOpaque(me, 1);
      yielder.setOpaque(me);
      while (wants.getOpaque(1 - me) == 1 && yielder.getOpaque() == me) {
        Thread.onSpinWait();
      }
      int found = count++;
      wants.setOpaque(me, 0);
      return found;
    }
  }

  static final class Volatile implements Counter {
    private final AtomicIntegerArray wants = new AtomicIntegerArray(2);
    private volatile int yielder;
    private int count;

    @Override
    public int increment(int me) {
      wants.set(me, 1);
      yielder = me;
      while (wants.get(1 - me) == 1 && yielder == me) {
        Thread.onSpinWait();
      }
      int found = count++;
      wants.set(me, 0);
      return found;
    }
  }

  private final Counter counter;
  private int firstFound;
  private int secondFound;

  private S17Peterson(Counter counter) {
    this.counter = counter;
  }

  public static void main(String[] args) {
    Stress.eitherOf(
        args,
        "opaque",
        () -> new S17Peterson(new Opaque()),
        "volatile",
        () -> new S17Peterson(new Volatile()));
  }

  @Override
  public void first() {
    firstFound = counter.increment(0);
  }

  @Override
  public void second() {
    secondFound = counter.increment(1);
  }

  @Override
  public boolean impossible() {
    return firstFound == secondFound;
  }
}
