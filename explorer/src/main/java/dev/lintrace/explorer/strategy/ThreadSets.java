package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.SchedulableProgram;

/** Sets of threads, as the bits of an {@code int}. */
final class ThreadSets {
  private ThreadSets() {}

  static int only(int thread) {
    return 1 << thread;
  }

  static boolean has(int threads, int thread) {
    return thread >= 0 && thread < SchedulableProgram.MAX_THREADS && (threads & only(thread)) != 0;
  }

  static int first(int threads) {
    return Integer.numberOfTrailingZeros(threads);
  }

  static int withoutFirst(int threads) {
    return threads & (threads - 1);
  }
}
