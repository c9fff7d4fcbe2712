package dev.lintrace.samples;

import java.util.Map;
import org.apache.commons.collections4.map.StaticBucketMap;
import org.jspecify.annotations.Nullable;

/**
 * Commons Collections pull request 735: two atomic steps are not one.
 *
 * <pre>putIfAbsent(5, "a") ‖ putIfAbsent(5, "b"), then get(5)</pre>
 *
 * <p>This is the round of {@link S01CorrectMap}. In 4.5.0, {@link StaticBucketMap} inherits {@link
 * Map#putIfAbsent}, which is a get and then a put. Both threads can find the key absent, and the
 * loser then overwrites the winner.
 */
public final class S04CommonsPutIfAbsent implements Round {
  private final Map<Integer, String> map = new StaticBucketMap<>(17);
  private @Nullable String firstFound;
  private @Nullable String secondFound;

  public static void main(String[] args) {
    Stress.untilSeen(args, S04CommonsPutIfAbsent::new);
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
