package com.acme;

import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class RushTest {
  /** Both customers come as far as the lock before either gets it. */
  @Test
  void twoCustomersAtOnce() throws InterruptedException {
    Tickets tickets = new Tickets();
    Thread first = new Thread(() -> tickets.take());
    Thread second = new Thread(() -> tickets.take());
    synchronized (tickets) {
      startAndAwaitBlocked(first);
      startAndAwaitBlocked(second);
    }
    first.join();
    second.join();
  }

  private static void startAndAwaitBlocked(Thread customer) throws InterruptedException {
    long self = Thread.currentThread().getId();
    customer.start();
    while (ManagementFactory.getThreadMXBean().getThreadInfo(customer.getId()).getLockOwnerId() != self) {
      Thread.sleep(1);
    }
  }
}
