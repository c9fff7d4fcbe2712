package dev.lintrace.e2e.programs;

import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;

/** A correct queue and a racy one, so that a trace of both has exactly one thing to find. */
public final class Queues {
  /** The calls that {@link #race} makes. */
  public static final int RACE_CALLS = 4;

  private Queues() {}

  /** Correct, and each call is atomic. */
  public static class LockedQueue extends AbstractQueue<Integer> {
    private final Integer[] items = new Integer[1024];
    private int head;
    private int tail;

    @Override
    public synchronized boolean offer(Integer item) {
      items[tail++ % items.length] = item;
      return true;
    }

    @Override
    public synchronized Integer poll() {
      return head == tail ? null : items[head++ % items.length];
    }

    @Override
    public synchronized Integer peek() {
      return head == tail ? null : items[head % items.length];
    }

    @Override
    public synchronized int size() {
      return tail - head;
    }

    @Override
    public Iterator<Integer> iterator() {
      throw new UnsupportedOperationException();
    }
  }

  /** Another thread's poll always comes between the two steps of the first. */
  public static final class RacyQueue extends LockedQueue {
    private boolean raced;

    @Override
    public Integer poll() {
      Integer first = peek();
      if (!raced) {
        raced = true;
        CompletableFuture.runAsync(this::poll, task -> new Thread(task).start()).join();
      }
      super.poll();
      return first;
    }
  }

  /** Breaks both linearizability and serializability. */
  static void race() {
    LockedQueue queue = new RacyQueue();
    queue.offer(1);
    queue.offer(2);
    queue.poll();
  }

  /** Two threads share a correct queue, and make four calls a round between them. */
  static void work(int rounds) {
    LockedQueue queue = new LockedQueue();
    CompletableFuture<Void> other =
        CompletableFuture.runAsync(
            () -> pass(queue, rounds, rounds), task -> new Thread(task).start());
    pass(queue, 0, rounds);
    other.join();
  }

  /** Two calls for each item. */
  static void pass(LockedQueue queue, int first, int items) {
    for (int i = 0; i < items; i++) {
      queue.offer(first + i);
      if (queue.poll() == null) {
        throw new AssertionError("the queue lost an item");
      }
    }
  }
}
