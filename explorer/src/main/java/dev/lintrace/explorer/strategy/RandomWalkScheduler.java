package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.util.SplittableRandom;

/** A random walk: chooses uniformly among the enabled threads, and records the steps. */
public final class RandomWalkScheduler implements Scheduler {
  private final SplittableRandom random;

  public RandomWalkScheduler(long seed) {
    random = new SplittableRandom(seed);
  }

  @Override
  public int chooseNextThread(SchedulingPoint now) {
    int threads = now.enabled();
    if (threads == 0) {
      return FINISH;
    }
    for (int skipped = random.nextInt(Integer.bitCount(threads)); skipped > 0; skipped--) {
      threads = ThreadSets.withoutFirst(threads);
    }
    return ThreadSets.first(threads);
  }

  @Override
  public boolean seesInvisibleSteps() {
    return false;
  }

  @Override
  public boolean recordsSteps() {
    return true;
  }
}
