package dev.lintrace.e2e.targets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts in one map from many threads, half of them virtual where the JDK has those. */
public final class Contention {
  public static final int THREADS = 40;
  public static final int CALLS = 500;

  public static void main(String[] args) throws Exception {
    Map<String, Integer> counts = new ConcurrentHashMap<>();
    Runnable count =
        () -> {
          for (int i = 0; i < CALLS; i++) {
            counts.merge("calls", 1, Integer::sum);
          }
        };
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      threads.add(start(count, i % 2 == 0 && Runtime.version().feature() >= 21));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static Thread start(Runnable task, boolean virtual) throws ReflectiveOperationException {
    if (virtual) {
      return (Thread)
          Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    }
    Thread thread = new Thread(task);
    thread.start();
    return thread;
  }
}
