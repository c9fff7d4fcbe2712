package dev.lintrace.explorer.repair;

import dev.lintrace.explorer.schedule.Chooser;
import dev.lintrace.explorer.schedule.Situation;
import java.util.SplittableRandom;

/** Moves any enabled thread, as a seed decides, and asks for the accesses. */
public final class RandomWalk implements Chooser {
  private final SplittableRandom random;

  public RandomWalk(long seed) {
    random = new SplittableRandom(seed);
  }

  @Override
  public int choose(Situation now) {
    int threads = now.enabled();
    if (threads == 0) {
      return FINISH;
    }
    for (int skipped = random.nextInt(Integer.bitCount(threads)); skipped > 0; skipped--) {
      threads &= threads - 1;
    }
    return Integer.numberOfTrailingZeros(threads);
  }

  @Override
  public boolean seesInvisibleSteps() {
    return false;
  }

  @Override
  public boolean wantsAccesses() {
    return true;
  }
}
