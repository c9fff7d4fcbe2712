package dev.lintrace.junit.suite;

import dev.lintrace.junit.Linearizable;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Tests that run one after another. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class InTurn {
  private static final AtomicBoolean OVER = new AtomicBoolean();

  @AfterAll
  static void stopWork() {
    OVER.set(true);
  }

  @RepeatedTest(22)
  void repeated() throws Exception {
    Tickets.race(new Tickets.Repeated(), Threads.SHARED);
  }

  @Test
  @Linearizable(model = "counter")
  void racy() throws Exception {
    Threads.raceOnNewThreads(new Tickets.Checked());
  }

  @Test
  @Linearizable(model = "counter")
  void soundAfterRacy() throws Exception {
    new Tickets.Checked().incrementAndGet();
  }

  @Test
  @Linearizable
  void tracesNothing() {}

  @Test
  @Linearizable(model = "no-such-model")
  void wrongModel() throws Exception {
    new Tickets.Checked().incrementAndGet();
  }

  @Nested
  @Linearizable
  class Inner {
    /** The object is still being recorded while it is checked. */
    @Test
    void leavesWorkRunning() throws Exception {
      Queue<Integer> queue = new Backlog();
      CountDownLatch begun = new CountDownLatch(3);
      for (int i = 0; i < 3; i++) {
        Threads.SHARED.execute(
            () -> {
              while (!OVER.get()) {
                queue.offer(1);
                queue.poll();
                begun.countDown();
                LockSupport.parkNanos(1_000_000);
              }
            });
      }
      begun.await();
    }
  }

  @SuppressWarnings("serial")
  static final class Backlog extends ConcurrentLinkedQueue<Integer> {}
}
