package dev.lintrace.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fault of two lines, in an {@link ArrayStack}.
 *
 * <pre>push(1); pop() ‖ push(2); pop(), then pop(); pop()</pre>
 *
 * <p>Each value must come out once. The first argument is {@code correct} or {@code faulty}.
 */
public final class S12ArrayStack implements Round {
  private final ArrayStack stack;
  private @Nullable Integer firstPopped;
  private @Nullable Integer secondPopped;

  private S12ArrayStack(boolean faulty) {
    stack = new ArrayStack(faulty);
  }

  public static void main(String[] args) {
    if (args.length == 0 || !args[0].matches("correct|faulty")) {
      System.err.println("expected correct or faulty, then a number of rounds or nothing");
      System.exit(2);
    }
    String[] rounds = Arrays.copyOfRange(args, 1, args.length);
    if (args[0].equals("faulty")) {
      Stress.untilSeen(rounds, () -> new S12ArrayStack(true));
    } else {
      Stress.forAWhile(rounds, () -> new S12ArrayStack(false));
    }
  }

  @Override
  public void first() {
    stack.push(1);
    firstPopped = stack.pop();
  }

  @Override
  public void second() {
    stack.push(2);
    secondPopped = stack.pop();
  }

  @Override
  public boolean impossible() {
    Stream<Integer> popped = Stream.of(firstPopped, secondPopped, stack.pop(), stack.pop());
    return !popped.filter(Objects::nonNull).sorted().toList().equals(List.of(1, 2));
  }
}
