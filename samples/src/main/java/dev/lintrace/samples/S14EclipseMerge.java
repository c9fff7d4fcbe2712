package dev.lintrace.samples;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.collections.impl.map.mutable.SynchronizedMutableMap;

/**
 * Eclipse Collections pull request 1542: a wrapper that forgot to lock one method.
 *
 * <pre>{5=0}; merge(5, 1, sum) ‖ merge(5, 2, sum), then get(5)</pre>
 *
 * <p>In 11.1.0, {@link SynchronizedMutableMap} inherits {@link Map#merge}, which takes the lock
 * once to read and once to write. Both threads can read 0, and one sum is then lost.
 */
public final class S14EclipseMerge implements Round {
  private final Map<Integer, Integer> map = SynchronizedMutableMap.of(new HashMap<>());

  private S14EclipseMerge() {
    map.put(5, 0);
  }

  public static void main(String[] args) {
    Stress.untilSeen(args, S14EclipseMerge::new);
  }

  @Override
  public void first() {
    map.merge(5, 1, Integer::sum);
  }

  @Override
  public void second() {
    map.merge(5, 2, Integer::sum);
  }

  @Override
  public boolean impossible() {
    return !Objects.equals(map.get(5), 3);
  }
}
