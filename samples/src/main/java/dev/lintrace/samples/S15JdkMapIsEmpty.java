package dev.lintrace.samples;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An estimate, which is a violation only under {@code --strict}.
 *
 * <pre>put(5, "a") ‖ put(5, "b"); isEmpty()</pre>
 *
 * <p>{@link ConcurrentHashMap} counts an entry after it has inserted it. The second put can replace
 * the first one's value before that, and its thread is then told that the map is empty.
 */
public final class S15JdkMapIsEmpty implements Round {
  private final Map<Integer, String> map = new ConcurrentHashMap<>();
  private boolean seemedEmpty;

  public static void main(String[] args) {
    Stress.untilSeen(args, S15JdkMapIsEmpty::new);
  }

  @Override
  public void first() {
    map.put(5, "a");
  }

  @Override
  public void second() {
    map.put(5, "b");
    seemedEmpty = map.isEmpty();
  }

  @Override
  public boolean impossible() {
    return seemedEmpty;
  }
}
