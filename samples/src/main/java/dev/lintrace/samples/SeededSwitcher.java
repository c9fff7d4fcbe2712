package dev.lintrace.samples;

import java.util.Random;
import java.util.concurrent.Semaphore;

/** Runs two threads one at a time, and switches between them where a seeded draw says so. */
final class SeededSwitcher {
  private static final int STEPS_PER_SWITCH = 5;

  private final Random schedule;
  private final Semaphore[] turn = {new Semaphore(0), new Semaphore(0)};

  // Only the thread whose turn it is touches these.
  private int running;
  private boolean bothPlay;

  SeededSwitcher(Random schedule) {
    this.schedule = schedule;
  }

  /** Returns once both are done. */
  void run(Runnable first, Runnable second) throws InterruptedException {
    Thread other = new Thread(() -> runAs(1, second), "second");
    bothPlay = true;
    running = schedule.nextInt(2);
    turn[running].release();
    other.start();
    runAs(0, first);
    other.join();
  }

  /** A point at which the other thread may go on instead. */
  void step() {
    if (bothPlay && schedule.nextInt(STEPS_PER_SWITCH) == 0) {
      int self = running;
      handOver();
      turn[self].acquireUninterruptibly();
    }
  }

  private void runAs(int worker, Runnable calls) {
    turn[worker].acquireUninterruptibly();
    try {
      calls.run();
    } finally {
      bothPlay = false;
      handOver();
    }
  }

  private void handOver() {
    running = 1 - running;
    turn[running].release();
  }
}
