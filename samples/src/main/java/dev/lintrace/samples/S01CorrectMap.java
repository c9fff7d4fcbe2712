package dev.lintrace.samples;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What linearizable means: calls that overlap act as if one came first.
 *
 * <pre>putIfAbsent(5, "a") ‖ putIfAbsent(5, "b"), then get(5)</pre>
 *
 * <p>Either thread may win. The winner gets null, the loser gets the winner's value, and that value
 * stays. {@link ConcurrentHashMap} never does anything else.
 */
public final class S01CorrectMap implements Round {
  private final Map<Integer, String> map = new ConcurrentHashMap<>();
  private @Nullable String firstFound;
  private @Nullable String secondFound;

  public static void main(String[] args) {
    Stress.forAWhile(args, S01CorrectMap::new);
  }

  @Override
  public void first() {
    firstFound = map.putIfAbsent(5, "a");
  }

  @Override
  public void second() {
    secondFound = map.putIfAbsent(5, "b");
  }

  @Override
  public boolean impossible() {
    return !TwoWrites.firstStays(firstFound, secondFound, map.get(5));
  }
}
