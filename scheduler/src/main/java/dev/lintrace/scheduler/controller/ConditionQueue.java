package dev.lintrace.scheduler.controller;

/**
 * The threads that wait on a condition, which signals them in the order of their arrival. They are
 * the digits of a number, the first one lowest, so that the queue fits into a slot.
 */
final class ConditionQueue {
  private static final int BITS = 5;
  private static final long DIGIT = (1 << BITS) - 1;
  private static final int MAX_WAITERS = Long.SIZE / BITS;

  private ConditionQueue() {}

  static boolean isFull(long queue) {
    return queue >>> (BITS * (MAX_WAITERS - 1)) != 0;
  }

  static long with(long queue, int thread) {
    return queue == 0 ? thread + 1L : (with(queue >>> BITS, thread) << BITS) | (queue & DIGIT);
  }

  static long withoutFirst(long queue) {
    return queue >>> BITS;
  }

  static long without(long queue, int thread) {
    if (queue == 0 || (queue & DIGIT) == thread + 1L) {
      return withoutFirst(queue);
    }
    return (without(queue >>> BITS, thread) << BITS) | (queue & DIGIT);
  }

  static boolean has(long queue, int thread) {
    return without(queue, thread) != queue;
  }
}
