package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Schedule;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StackFrames;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows a schedule, for one run. Where that does not fit, the program finishes by itself. */
public final class ReplayScheduler implements Scheduler {
  private final Schedule schedule;
  private final boolean recordsSteps;
  private int taken;
  private @Nullable String mismatch;

  public ReplayScheduler(Schedule schedule, boolean recordsSteps) {
    this.schedule = schedule;
    this.recordsSteps = recordsSteps;
  }

  @Override
  public int chooseNextThread(SchedulingPoint now) {
    List<Integer> threads = schedule.threads();
    if (taken == threads.size()) {
      if (now.enabled() != 0) {
        int thread = ThreadSets.first(now.enabled());
        mismatch =
            "it ends after %s, but thread %s can go on at %s"
                .formatted(steps(taken), thread + 1, StackFrames.describe(now.site(thread)));
      }
      return FINISH;
    }
    int thread = threads.get(taken);
    if (!ThreadSets.has(now.enabled(), thread)) {
      String why =
          ThreadSets.has(now.unfinished(), thread)
              ? "is blocked at " + StackFrames.describe(now.site(thread))
              : "has no call left";
      mismatch = "step %s is for thread %s, which %s".formatted(taken + 1, thread + 1, why);
      return FINISH;
    }
    taken++;
    return thread;
  }

  @Override
  public boolean seesInvisibleSteps() {
    return schedule.everyStep();
  }

  @Override
  public boolean recordsSteps() {
    return recordsSteps;
  }

  /** After the run: one line on where it left the schedule. Steps and threads count from 1. */
  public Optional<String> mismatch() {
    int length = schedule.threads().size();
    String why = mismatch;
    if (why == null && taken < length) {
      why = "it has %s, but the run ended after %s".formatted(steps(length), taken);
    }
    return Optional.ofNullable(why).map(cause -> "the schedule does not fit: " + cause);
  }

  private static String steps(int count) {
    return count == 1 ? "1 step" : count + " steps";
  }
}
