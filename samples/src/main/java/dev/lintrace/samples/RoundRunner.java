package dev.lintrace.samples;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Runs rounds on two threads, the caller's and one more, so that their calls overlap often.
 *
 * <p>The threads meet before each round, then each spins for a random moment, which slides the
 * calls past each other. On a busy machine a meeting can cost a whole time slice. So only the two
 * ends of a batch are worth any wait; in between, a thread that has waited too much goes on alone.
 *
 * <p>Some bugs need one thread to stand still between two instructions while the other makes whole
 * calls. A third thread wakes thousands of times a second, and so interrupts the two at random.
 */
final class RoundRunner implements AutoCloseable {
  static final int BATCH = 500;

  private static final int SPINS_OF_PATIENCE_A_BATCH = 300_000;
  private static final int SPINS_BEFORE_YIELDING = 40_000;
  private static final int MOST_SPINS_BEFORE_A_CALL = 32;
  private static final long NANOS_BETWEEN_INTERRUPTIONS = 1_000;
  private static final Round[] NO_MORE = {};

  private final Worker first = new Worker(Round::first);
  private final Worker second = new Worker(Round::second);
  private volatile Round[] batch = NO_MORE;
  private volatile boolean over;

  private RoundRunner() {}

  static RoundRunner start() {
    RoundRunner race = new RoundRunner();
    startDaemon("second", race::runSecond);
    startDaemon("heckler", race::heckle);
    return race;
  }

  private static void startDaemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (failed, cause) -> {
          // The first thread would wait for this one forever.
          failed.getThreadGroup().uncaughtException(failed, cause);
          System.exit(1);
        });
    thread.start();
  }

  /** Returns once both threads have run every round. */
  void run(Round[] rounds) {
    batch = rounds;
    first.meet(second);
    first.run(rounds, second);
  }

  private void runSecond() {
    second.meet(first);
    for (Round[] rounds = batch; rounds != NO_MORE; rounds = batch) {
      second.run(rounds, first);
      second.meet(first);
    }
  }

  private void heckle() {
    while (!over) {
      LockSupport.parkNanos(NANOS_BETWEEN_INTERRUPTIONS);
    }
  }

  @Override
  public void close() {
    over = true;
    batch = NO_MORE;
    first.arrive();
  }

  private static final class Worker {
    private final Consumer<Round> calls;
    private volatile long meetings;

    Worker(Consumer<Round> calls) {
      this.calls = calls;
    }

    void run(Round[] rounds, Worker partner) {
      ThreadLocalRandom random = ThreadLocalRandom.current();
      int patience = SPINS_OF_PATIENCE_A_BATCH;
      for (Round round : rounds) {
        for (long meeting = arrive(); patience > 0 && partner.meetings < meeting; patience--) {
          Thread.onSpinWait();
        }
        for (int spins = random.nextInt(MOST_SPINS_BEFORE_A_CALL); spins > 0; spins--) {
          Thread.onSpinWait();
        }
        calls.accept(round);
      }
      meet(partner);
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only a courtesy to a partner on the same core.
    void meet(Worker partner) {
      long meeting = arrive();
      while (!partner.arrivesWithin(SPINS_BEFORE_YIELDING, meeting)) {
        Thread.yield();
      }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the worker's own thread writes.
    long arrive() {
      return ++meetings;
    }

    private boolean arrivesWithin(int spins, long meeting) {
      for (int i = 0; i < spins && meetings < meeting; i++) {
        Thread.onSpinWait();
      }
      return meetings >= meeting;
    }
  }
}
