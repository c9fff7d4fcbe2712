package dev.lintrace.e2e.targets;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Threads, virtual ones too where there are any, lose updates of counters that are then printed.
 */
public final class RacyCounters {
  public static final int THREADS = 4;
  public static final int ROUNDS = 5_000;

  private static final VarHandle FIELD = handle();
  private static int shared;

  private final int[] element = new int[1];
  private final AtomicInteger atomic = new AtomicInteger();
  private int field;

  public void increment(boolean plainly) {
    if (plainly) {
      field++;
      element[0]++;
    } else {
      FIELD.setVolatile(this, (int) FIELD.getVolatile(this) + 1);
      Outside.addOne(element);
    }
    shared++;
    atomic.set(atomic.get() + 1);
  }

  public static void main(String[] args) throws Exception {
    RacyCounters counters = new RacyCounters();
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      Thread thread =
          (i % 2 == 0 ? virtual() : Executors.defaultThreadFactory()).newThread(counters::play);
      threads.add(thread);
      thread.start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    System.out.print(List.of(counters.field, counters.element[0], shared, counters.atomic.get()));
  }

  private void play() {
    for (int round = 0; round < ROUNDS; round++) {
      increment(round % 2 == 0);
    }
  }

  private static ThreadFactory virtual() throws ReflectiveOperationException {
    if (Runtime.version().feature() < 21) {
      return Executors.defaultThreadFactory();
    }
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }

  private static VarHandle handle() {
    try {
      return MethodHandles.lookup().findVarHandle(RacyCounters.class, "field", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field", e);
    }
  }
}
