package dev.lintrace.samples;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Linearizable also means that a call which has returned has happened.
 *
 * <pre>offer(1) ‖ offer(2); poll()</pre>
 *
 * <p>The poll may find 1 or 2. It may not find the queue empty, since offer(2) has returned. {@link
 * ConcurrentLinkedQueue} keeps to that; the queue of {@link S07AgronaEmptyPoll} does not.
 */
public final class S02CorrectQueue implements Round {
  private final Queue<Integer> queue = new ConcurrentLinkedQueue<>();
  private @Nullable Integer polled;

  public static void main(String[] args) {
    Stress.forAWhile(args, S02CorrectQueue::new);
  }

  @Override
  public void first() {
    queue.offer(1);
  }

  @Override
  public void second() {
    queue.offer(2);
    polled = queue.poll();
  }

  @Override
  public boolean impossible() {
    return polled == null;
  }
}
