package dev.lintrace.junit.suite;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CyclicBarrier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Six tests that all run during each one's race. */
class Together {
  private static final CyclicBarrier ALL = new CyclicBarrier(6);

  private final Tickets field = new Tickets.Field();

  /** Made during the first test that asks for it. */
  private static final class Lazy {
    static final Tickets FIRST = new Tickets.Static();
    static final Tickets SECOND = new Tickets.StaticOnOwnThreads();
  }

  @BeforeEach
  @AfterEach
  void meet() throws Exception {
    ALL.await(60, SECONDS);
  }

  @ConcurrentTest
  void ownThreads() throws Exception {
    Threads.raceOnNewThreads(new Tickets.OwnThreads());
  }

  @ConcurrentTest
  void sharedPool() throws Exception {
    Tickets.race(new Tickets.SharedPool(), Threads.SHARED);
  }

  @ConcurrentTest
  void field() throws Exception {
    Tickets.race(field, Threads.SHARED);
  }

  @ConcurrentTest
  void staticOnOwnThreads() throws Exception {
    Threads.raceOnNewThreads(Lazy.SECOND);
  }

  @ConcurrentTest
  void staticOnSharedPool() throws Exception {
    Tickets.race(Lazy.FIRST, Threads.SHARED);
  }

  @ConcurrentTest
  void innocent() throws Exception {
    field.incrementAndGet();
  }
}
