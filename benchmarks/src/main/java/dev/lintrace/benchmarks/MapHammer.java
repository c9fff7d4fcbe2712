package dev.lintrace.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The program that {@link Growth} traces: threads that call one map as fast as they can. Arguments:
 * the {@link Use}, and the number of calls.
 */
public final class MapHammer {
  static final int THREADS = 4;
  static final int CALLS_OF_THE_FAULT = 2;

  private static final int LOST_VALUE = -1;

  /** What the threads do. */
  enum Use {
    MANY_KEYS("4,096 keys", 4_096, Integer.MAX_VALUE),
    FEW_KEYS("4 keys, 3 values", 4, 3),
    LOST_PUT("4,096 keys, one late `put` lost", 4_096, Integer.MAX_VALUE);

    final String label;
    private final int keys;
    private final int values;

    Use(String label, int keys, int values) {
      this.label = label;
      this.keys = keys;
      this.values = values;
    }
  }

  /** The planted fault. The next call on the key shows it, by the value that it returns. */
  static final class ForgetfulMap extends ConcurrentHashMap<Integer, Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public @Nullable Integer put(Integer key, Integer value) {
      return value == LOST_VALUE ? get(key) : super.put(key, value);
    }
  }

  private MapHammer() {}

  public static void main(String[] args) throws InterruptedException {
    Use use = Use.valueOf(args[0]);
    long callsEach = Long.parseLong(args[1]) / THREADS;
    Map<Integer, Integer> map =
        use == Use.LOST_PUT ? new ForgetfulMap() : new ConcurrentHashMap<>();
    List<Thread> threads = new ArrayList<>();
    for (int seed = 0; seed < THREADS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      long faultAt = use == Use.LOST_PUT && seed == 0 ? callsEach - callsEach / 100 : -1;
      threads.add(new Thread(() -> hammer(map, use, random, callsEach, faultAt)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void hammer(
      Map<Integer, Integer> map, Use use, SplittableRandom random, long calls, long faultAt) {
    for (long call = 0; call < calls; call++) {
      int key = random.nextInt(use.keys);
      int value = random.nextInt(use.values);
      if (call == faultAt) {
        map.put(key, LOST_VALUE);
        map.get(key);
      }
      switch (random.nextInt(4)) {
        case 0 -> map.put(key, value);
        case 1 -> map.get(key);
        case 2 -> map.remove(key);
        default -> map.putIfAbsent(key, value);
      }
    }
  }
}
