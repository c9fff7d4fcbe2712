package dev.lintrace.e2e.programs;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Counters that lose an update between two steps, each of which is atomic. */
public final class Counters {
  private Counters() {}

  interface Counter {
    int getAndIncrement();
  }

  public static final class InArray implements Counter {
    private final int[] cells = new int[2];

    @Override
    public int getAndIncrement() {
      int seen = cells[1]; // gap opens
      Schedule.pause();
      cells[1] = seen + 1; // gap closes
      return seen;
    }
  }

  public static final class InAtomic implements Counter {
    private final AtomicInteger count = new AtomicInteger();

    @Override
    public int getAndIncrement() {
      int seen = count.get(); // gap opens
      Schedule.pause();
      count.set(seen + 1); // gap closes
      return seen;
    }
  }

  public static final class UnderMonitor implements Counter {
    private int count;

    @Override
    public int getAndIncrement() {
      int seen;
      synchronized (this) {
        seen = count;
      } // gap opens
      Schedule.pause();
      synchronized (this) { // gap closes
        count = seen + 1;
      }
      return seen;
    }
  }

  public static final class UnderLock implements Counter {
    private final Lock lock = new ReentrantLock();
    private int count;

    @Override
    @SuppressWarnings("LockNotBeforeTry") // Nothing between can throw.
    public int getAndIncrement() {
      lock.lock();
      int seen = count;
      lock.unlock(); // gap opens
      Schedule.pause();
      lock.lock(); // gap closes
      count = seen + 1;
      lock.unlock();
      return seen;
    }
  }

  public static final class InMap implements Counter {
    private final ConcurrentHashMap<String, Integer> counts = new ConcurrentHashMap<>();

    @Override
    public int getAndIncrement() {
      int seen = counts.getOrDefault("key", 0); // gap opens
      Schedule.pause();
      counts.put("key", seen + 1); // gap closes
      return seen;
    }
  }

  /** Lets a whole call of another thread fall into the gap of the first. */
  private static final class Schedule {
    private static final Executor NEW_THREAD = task -> new Thread(task, "second").start();
    private static final ThreadLocal<Runnable> IN_GAP = ThreadLocal.withInitial(() -> () -> {});

    static void pause() {
      IN_GAP.get().run();
    }

    static void loseAnUpdate(Counter counter) {
      IN_GAP.set(() -> CompletableFuture.runAsync(counter::getAndIncrement, NEW_THREAD).join());
      counter.getAndIncrement();
    }
  }

  public static void main(String[] args) {
    List.of(new InArray(), new InAtomic(), new UnderMonitor(), new UnderLock(), new InMap())
        .forEach(Schedule::loseAnUpdate);
  }
}
