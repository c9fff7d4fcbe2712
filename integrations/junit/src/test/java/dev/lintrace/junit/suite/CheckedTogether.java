package dev.lintrace.junit.suite;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lintrace.junit.Linearizable;
import java.util.concurrent.CyclicBarrier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** One test's race must not fail the other, which runs all the while. */
@Linearizable(model = "counter")
class CheckedTogether {
  private static final CyclicBarrier BOTH = new CyclicBarrier(2);

  private final Tickets tickets = new Tickets.Checked();

  @BeforeEach
  @AfterEach
  void meet() throws Exception {
    BOTH.await(60, SECONDS);
  }

  @ConcurrentTest
  void guilty() throws Exception {
    Tickets.race(tickets, Threads.SHARED);
  }

  @ConcurrentTest
  void bystander() throws Exception {
    tickets.incrementAndGet();
  }
}
