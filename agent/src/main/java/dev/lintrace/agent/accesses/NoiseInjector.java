package dev.lintrace.agent.accesses;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Random delays, during which other threads get ahead. A delay spins: a sleep lasts too long to
 * leave the other thread near, and parking would use up a permit that is meant for the program.
 *
 * <p>A delay that is drawn is left out where it would be wasted: while another thread is delayed,
 * since the two would cancel, and mostly while the thread is alone. Races here only cost a delay.
 */
final class NoiseInjector {
  private static final long SHORTEST_NANOS = 1_000;

  /** A delay's order of magnitude is uniform, since the length of a call is not known. */
  private static final int DOUBLINGS = 4;

  /**
   * A thread that has drawn this many delays in a row is alone, and takes only one in this many.
   */
  private static final int ALONE = 32;

  private final double chance;
  private final SplittableRandom seeds;
  private volatile long delayedUntil = System.nanoTime();
  private volatile @Nullable Draws latest;

  NoiseInjector(double chance, long seed) {
    this.chance = chance;
    seeds = new SplittableRandom(seed);
  }

  /** Threads get their draws in the order of their first accesses. */
  synchronized Draws forThread() {
    return new Draws(seeds.split());
  }

  /** One thread's sequence of delays. */
  final class Draws {
    private final SplittableRandom random;
    private long inARow;

    private Draws(SplittableRandom random) {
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

    /** Whether a delay that is drawn now is worth its time; if so, it keeps others from theirs. */
    boolean claim(long now, long nanos) {
      if (latest == this) {
        inARow++;
      } else {
        inARow = 0;
        latest = this;
      }
      if ((inARow > ALONE && inARow % ALONE != 0) || now - delayedUntil < 0) {
        return false;
      }
      delayedUntil = now + nanos;
      return true;
    }

    /** Whether a delay was drawn, in which case shared memory was written. */
    boolean perhapsDelay() {
      long nanos = nextNanos();
      if (nanos == 0) {
        return false;
      }
      long start = System.nanoTime();
      if (claim(start, nanos)) {
        while (System.nanoTime() - start < nanos) {
          Thread.onSpinWait();
        }
      }
      return true;
    }
  }
}
