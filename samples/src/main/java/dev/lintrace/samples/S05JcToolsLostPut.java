package dev.lintrace.samples;

import org.jctools.maps.NonBlockingHashMapLong;
import org.jspecify.annotations.Nullable;

/**
 * JCTools issue 319, in 3.1.0 and fixed in 3.2.0: each result is plausible, but not all together.
 *
 * <pre>put(5, "a") ‖ put(5, "b"), then get(5)</pre>
 *
 * <p>A put that returns the other's value came second, so its own value must stay. In {@link
 * NonBlockingHashMapLong} the other's value can stay instead. The calls are the overloads that take
 * a primitive key.
 */
public final class S05JcToolsLostPut implements Round {
  private final NonBlockingHashMapLong<String> map = new NonBlockingHashMapLong<>();
  private @Nullable String firstFound;
  private @Nullable String secondFound;

  public static void main(String[] args) {
    Stress.untilSeen(args, S05JcToolsLostPut::new);
  }

  @Override
  public void first() {
    firstFound = map.put(5L, "a");
  }

  @Override
  public void second() {
    secondFound = map.put(5L, "b");
  }

  @Override
  public boolean impossible() {
    return !TwoWrites.lastStays(firstFound, secondFound, map.get(5L));
  }
}
