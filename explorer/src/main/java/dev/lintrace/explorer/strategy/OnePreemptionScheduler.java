package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * The runs in which one thread is interrupted once, by whole calls of another. Most races need no
 * more, and a long depth-first search comes last to the early interruptions. These runs only bring
 * findings forward: they add nothing to the graph.
 */
final class OnePreemptionScheduler implements Scheduler {
  /** A run that is longer has met a loop, which the program knows better how to leave. */
  private static final int MOST_STEPS = 2000;

  private final Scheduler search;
  private final Queue<Plan> plans = new ArrayDeque<>();
  private Plan plan = new Plan(0, 0, 0, 0);
  private boolean interrupted;
  private boolean resumed;
  private int taken;

  /** After the victim's first {@code steps}, the intruder makes its first {@code calls}. */
  private record Plan(int victim, int steps, int intruder, int calls) {}

  /** Its runs are like those of {@code search}, whose program has these threads. */
  OnePreemptionScheduler(Scheduler search, int threads) {
    this.search = search;
    for (int victims = threads; victims != 0; victims = ThreadSets.withoutFirst(victims)) {
      int victim = ThreadSets.first(victims);
      for (int rest = threads & ~ThreadSets.only(victim);
          rest != 0;
          rest = ThreadSets.withoutFirst(rest)) {
        plans.add(new Plan(victim, 1, ThreadSets.first(rest), 1));
      }
    }
  }

  /** Gets ready for the next run, and says whether there is one. */
  boolean advance() {
    if (plans.isEmpty()) {
      return false;
    }
    plan = plans.remove();
    interrupted = false;
    resumed = false;
    taken = 0;
    return true;
  }

  @Override
  public int chooseNextThread(SchedulingPoint now) {
    int thread = taken == MOST_STEPS ? FINISH : planned(now);
    taken++;
    return ThreadSets.has(now.enabled(), thread) ? thread : FINISH;
  }

  private int planned(SchedulingPoint now) {
    if (resumed || taken < plan.steps) {
      return plan.victim;
    }
    if (!interrupted && plan.calls == 1 && ThreadSets.has(now.enabled(), plan.victim)) {
      plans.add(new Plan(plan.victim, plan.steps + 1, plan.intruder, 1));
    }
    interrupted = true;
    if (ThreadSets.has(now.enabled(), plan.intruder)) {
      if (now.call(plan.intruder) < plan.calls) {
        return plan.intruder;
      }
      plans.add(new Plan(plan.victim, plan.steps, plan.intruder, plan.calls + 1));
    }
    resumed = true;
    return plan.victim;
  }

  @Override
  public boolean seesInvisibleSteps() {
    return search.seesInvisibleSteps();
  }
}
