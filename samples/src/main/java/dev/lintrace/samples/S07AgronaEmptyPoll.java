package dev.lintrace.samples;

import java.util.Queue;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Agrona issue 216: a violation can be a choice, and then its users had better know.
 *
 * <pre>offer(1) ‖ offer(2); poll()</pre>
 *
 * <p>This is the round of {@link S02CorrectQueue}. In {@link ManyToOneConcurrentLinkedQueue} an
 * offer that is half done hides every later element, so the poll can return null. The maintainers
 * accept this.
 */
public final class S07AgronaEmptyPoll implements Round {
  private final Queue<Integer> queue = new ManyToOneConcurrentLinkedQueue<>();
  private @Nullable Integer polled;

  public static void main(String[] args) {
    Stress.untilSeen(args, S07AgronaEmptyPoll::new);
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
