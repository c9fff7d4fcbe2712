package dev.lintrace.samples;

import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * JDK-8256833: {@link ConcurrentLinkedDeque} is not linearizable.
 *
 * <pre>addLast(1), then pollFirst() ‖ addFirst(2); peekLast()</pre>
 *
 * <p>If the poll takes 1, it came before addFirst(2), and so the peek can only see 2. Now and then
 * both return 1.
 */
public final class S03JdkDequePeekLast implements Round {
  private final Deque<Integer> deque = new ConcurrentLinkedDeque<>();
  private @Nullable Integer polled;
  private @Nullable Integer peeked;

  private S03JdkDequePeekLast() {
    deque.addLast(1);
  }

  public static void main(String[] args) {
    Stress.untilSeen(args, S03JdkDequePeekLast::new);
  }

  @Override
  public void first() {
    polled = deque.pollFirst();
  }

  @Override
  public void second() {
    deque.addFirst(2);
    peeked = deque.peekLast();
  }

  @Override
  public boolean impossible() {
    boolean pollCameFirst = Objects.equals(polled, 1) && Objects.equals(peeked, 2);
    boolean addCameFirst = Objects.equals(polled, 2) && Objects.equals(peeked, 1);
    return !pollCameFirst && !addCameFirst;
  }
}
