package dev.lintrace.junit.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** The threads on which the suites race. */
final class Threads {
  /** Its threads descend from whichever tests come first. */
  static final Executor SHARED = Executors.newCachedThreadPool();

  private Threads() {}

  static void raceOnNewThreads(Tickets tickets) throws Exception {
    List<Thread> threads = new ArrayList<>();
    Tickets.race(
        tickets,
        task -> {
          threads.add(new Thread(task));
          threads.get(threads.size() - 1).start();
        });
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
