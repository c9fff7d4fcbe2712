package dev.lintrace.agent.accesses;

import java.util.SplittableRandom;

/**
 * One thread's random delays. It spins: a sleep lasts too long to leave the other thread near, and
 * parking would use up a permit that is meant for the program.
 */
final class Noise {
  private static final long SHORTEST_NANOS = 500;

  /** A delay's order of magnitude is uniform, since the length of a call is not known. */
  private static final int DOUBLINGS = 5;

  private final double chance;
  private final SplittableRandom random;

  Noise(double chance, SplittableRandom random) {
    this.chance = chance;
    this.random = random;
  }

  /** The length of the next delay, which is mostly zero. */
  long nextNanos() {
    if (chance == 0 || random.nextDouble() >= chance) {
      return 0;
    }
    long least = SHORTEST_NANOS << random.nextInt(DOUBLINGS);
    return least + random.nextLong(least);
  }

  void perhapsDelay() {
    long nanos = nextNanos();
    if (nanos > 0) {
      long start = System.nanoTime();
      while (System.nanoTime() - start < nanos) {
        Thread.onSpinWait();
      }
    }
  }
}
