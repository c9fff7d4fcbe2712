package dev.lintrace.samples;

import java.util.Queue;
import org.jctools.queues.SpscLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * JCTools issue 292, in 3.0.0 and fixed in 3.1.0: a call that only reads can be the one at fault.
 *
 * <pre>poll(); isEmpty() ‖ offer(1)</pre>
 *
 * <p>Once the poll has taken the only element, the queue is empty. {@link SpscLinkedQueue} can say
 * that it is not, for as long as the offer has not finished.
 */
public final class S06JcToolsIsEmpty implements Round {
  private final Queue<Integer> queue = new SpscLinkedQueue<>();
  private @Nullable Integer polled;
  private boolean empty;

  public static void main(String[] args) {
    Stress.untilSeen(args, S06JcToolsIsEmpty::new);
  }

  @Override
  public void first() {
    polled = queue.poll();
    empty = queue.isEmpty();
  }

  @Override
  public void second() {
    queue.offer(1);
  }

  @Override
  public boolean impossible() {
    return polled != null && !empty;
  }
}
