package dev.lintrace.junit.suite;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** A counter that loses an update whenever two threads race. Each subclass is one finding. */
public class Tickets {
  private static final ThreadLocal<CyclicBarrier> GAP =
      ThreadLocal.withInitial(() -> new CyclicBarrier(1));

  private volatile int last;

  public int incrementAndGet() throws Exception {
    int next = last + 1;
    GAP.get().await(60, SECONDS);
    last = next;
    return next;
  }

  static void race(Tickets tickets, Executor threads) throws Exception {
    CyclicBarrier gap = new CyclicBarrier(2);
    Callable<Integer> take =
        () -> {
          GAP.set(gap);
          try {
            return tickets.incrementAndGet();
          } finally {
            GAP.remove();
          }
        };
    List<FutureTask<Integer>> tasks = List.of(new FutureTask<>(take), new FutureTask<>(take));
    tasks.forEach(threads::execute);
    for (FutureTask<Integer> task : tasks) {
      task.get();
    }
  }

  public static class OwnThreads extends Tickets {}

  public static class SharedPool extends Tickets {}

  public static class Field extends Tickets {}

  public static class Static extends Tickets {}

  public static class StaticOnOwnThreads extends Tickets {}

  public static class Repeated extends Tickets {}

  public static class Checked extends Tickets {}
}
