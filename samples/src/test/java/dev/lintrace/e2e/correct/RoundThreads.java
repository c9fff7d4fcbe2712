package dev.lintrace.e2e.correct;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Threads that play short rounds together. */
final class RoundThreads {
  /** What one thread does in a round. */
  interface ThreadBody {
    void play(int thread) throws Exception;
  }

  private static final int SPINS_FOR_THE_OTHERS = 2_000;
  private static final ExecutorService POOL = Executors.newCachedThreadPool(RoundThreads::daemon);

  private RoundThreads() {}

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }

  static void play(int threads, ThreadBody body) throws InterruptedException, ExecutionException {
    for (Future<?> end : start(threads, body)) {
      end.get();
    }
  }

  /** For calls that may wait for ever: interrupts whichever thread is late. */
  static void playWithInterrupts(int threads, ThreadBody body)
      throws InterruptedException, ExecutionException {
    Thread[] playing = new Thread[threads];
    CountDownLatch done = new CountDownLatch(threads);
    List<Future<?>> ends =
        start(
            threads,
            thread -> {
              seat(playing, thread, Thread.currentThread());
              try {
                body.play(thread);
              } finally {
                seat(playing, thread, null);
                done.countDown();
              }
            });
    while (!done.await(500, TimeUnit.MICROSECONDS)) {
      synchronized (playing) {
        for (Thread late : playing) {
          if (late != null) {
            late.interrupt();
          }
        }
      }
    }
    for (Future<?> end : ends) {
      end.get();
    }
  }

  private static void seat(Thread[] playing, int seat, Thread thread) {
    synchronized (playing) {
      playing[seat] = thread;
    }
  }

  private static List<Future<?>> start(int threads, ThreadBody body) {
    CountDownLatch ready = new CountDownLatch(threads);
    List<Future<?>> ends = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int thread = i;
      ends.add(
          POOL.submit(
              () -> {
                ready.countDown();
                for (int spin = 0; spin < SPINS_FOR_THE_OTHERS && ready.getCount() > 0; spin++) {
                  Thread.onSpinWait();
                }
                body.play(thread);
                return null;
              }));
    }
    return ends;
  }
}
