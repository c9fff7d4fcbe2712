package dev.lintrace.explorer.client.check;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/** Classes to explore, each for one kind of verdict. */
final class ExploredExamples {
  private ExploredExamples() {}

  static final class RacyCounter {
    private int count;

    void increment() {
      count++;
    }

    int get() {
      return count;
    }
  }

  static final class Tickets {
    private int next;

    synchronized int take() {
      if (next == 2) {
        throw new IllegalStateException("sold out");
      }
      return next++;
    }

    void await() {
      while (true) {
        LockSupport.park();
      }
    }
  }

  static final class Torn {
    private int low;
    private int high;

    void write() {
      low++;
      high++;
    }

    void check() {
      if (low != high) {
        throw new IllegalStateException("torn");
      }
    }
  }

  static final class TwoLocks {
    private final Object[] locks = {new Object(), new Object(), new Object()};
    private int moves;

    void move(int from, int to) {
      synchronized (locks[from]) {
        synchronized (locks[to]) {
          moves++;
        }
      }
    }
  }

  static final class Numbered {
    private static int last;

    synchronized int next() {
      return ++last;
    }
  }

  /** Right for one producer, whose two accesses to the count nobody comes between. */
  static final class SpscCount {
    private volatile int offered;

    void offer() {
      int before = offered;
      offered = before + 1;
    }

    int size() {
      return offered;
    }
  }

  static final class OnePassSnapshot {
    private final AtomicIntegerArray slots;

    OnePassSnapshot(int count) {
      slots = new AtomicIntegerArray(count);
    }

    void update(int slot, int value) {
      slots.set(slot, value);
    }

    int[] scan() {
      int[] seen = new int[slots.length()];
      for (int slot = 0; slot < seen.length; slot++) {
        seen[slot] = slots.get(slot);
      }
      return seen;
    }
  }

  static final class NothingSimple {
    void fill(ArrayDeque<Object> into) {
      into.add(this);
    }
  }
}
