package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * The runs in which one thread is preempted once, by whole calls of another. Most races need no
 * more, and a long depth-first search comes last to the early preemptions. These runs only bring
 * findings forward: they add nothing to the graph.
 */
final class OnePreemptionScheduler implements Scheduler {
  /** A run that is longer has met a loop, and is left to the controller to finish. */
  private static final int MAX_STEPS = 2000;

  private final Scheduler search;
  private final Queue<Plan> plans = new ArrayDeque<>();
  private Plan plan = new Plan(0, 0, 0, 0);
  private boolean interrupted;
  private boolean resumed;
  private int taken;

  /**
   * After the preempted thread's first {@code steps}, the other thread makes its first {@code
   * calls}.
   */
  private record Plan(int preempted, int steps, int preempting, int calls) {}

  /** Its runs are like those of {@code search}, whose program has these threads. */
  OnePreemptionScheduler(Scheduler search, int threads) {
    this.search = search;
    for (int others = threads; others != 0; others = ThreadSets.withoutFirst(others)) {
      int preempted = ThreadSets.first(others);
      for (int rest = threads & ~ThreadSets.only(preempted);
          rest != 0;
          rest = ThreadSets.withoutFirst(rest)) {
        plans.add(new Plan(preempted, 1, ThreadSets.first(rest), 1));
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
    int thread = taken == MAX_STEPS ? FINISH : planned(now);
    taken++;
    return ThreadSets.has(now.enabled(), thread) ? thread : FINISH;
  }

  private int planned(SchedulingPoint now) {
    if (resumed || taken < plan.steps) {
      return plan.preempted;
    }
    if (!interrupted && plan.calls == 1 && ThreadSets.has(now.enabled(), plan.preempted)) {
      plans.add(new Plan(plan.preempted, plan.steps + 1, plan.preempting, 1));
    }
    interrupted = true;
    if (ThreadSets.has(now.enabled(), plan.preempting)) {
      if (now.call(plan.preempting) < plan.calls) {
        return plan.preempting;
      }
      plans.add(new Plan(plan.preempted, plan.steps, plan.preempting, plan.calls + 1));
    }
    resumed = true;
    return plan.preempted;
  }

  @Override
  public boolean seesInvisibleSteps() {
    return search.seesInvisibleSteps();
  }
}
