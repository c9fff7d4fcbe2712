package dev.lintrace.explorer.client.repair;

import dev.lintrace.checker.analysis.repair.AtomicRegions;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.explorer.client.ExecutionEvents;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steers one run in which a thread, once in a section, goes on until it has left it. The chooser
 * that it wraps is asked only between sections, and must not rely on footprints.
 *
 * <p>A section is a transaction: it does not begin until it can run to its end. A run in which a
 * thread blocks within one is thus no run of the repaired program. It is given up, and to the
 * chooser its last choice led back to the state in which it was made.
 */
final class AtomicRegionScheduler implements Scheduler {
  private static final int NOBODY = -1;

  private final Scheduler outside;
  private final AtomicRegions atomicity;
  private boolean outsideIsDone;
  private int thread = NOBODY;
  private int call;
  private List<Site> stack = List.of();
  private boolean givenUp;

  /** The state in which the running thread entered its section; null outside one. */
  private @Nullable StateHash entry;

  private int enabledAtEntry;

  AtomicRegionScheduler(Scheduler outside, AtomicRegions atomicity) {
    this.outside = outside;
    this.atomicity = atomicity;
  }

  @Override
  public int chooseNextThread(SchedulingPoint now) {
    if (entry != null && (now.unfinished() >> thread & 1) != 0 && now.call(thread) == call) {
      List<Site> next = ExecutionEvents.outermostFirst(now.stack(thread));
      if (atomicity.glues(stack, next)) {
        stack = next;
        if ((now.enabled() >> thread & 1) != 0) {
          return thread;
        }
        givenUp = true;
        if (!outsideIsDone) {
          outside.chooseNextThread(new RolledBackPoint(entry, enabledAtEntry, now));
        }
        return FINISH;
      }
    }
    int chosen = outsideIsDone ? FINISH : outside.chooseNextThread(now);
    if (chosen == FINISH) {
      // Left to itself, the program would not keep the sections whole.
      outsideIsDone = true;
      if (now.enabled() == 0) {
        return FINISH;
      }
      chosen = nextInTurn(now.enabled());
    }
    thread = chosen;
    call = now.call(thread);
    stack = ExecutionEvents.outermostFirst(now.stack(thread));
    entry = atomicity.glues(stack, stack) ? now.state() : null;
    enabledAtEntry = now.enabled();
    return thread;
  }

  @Override
  public boolean seesInvisibleSteps() {
    return outside.seesInvisibleSteps();
  }

  boolean wasGivenUp() {
    return givenUp;
  }

  /** Taking turns, no thread that spins can starve another. */
  private int nextInTurn(int enabled) {
    int later = enabled & (-1 << (thread + 1));
    return Integer.numberOfTrailingZeros(later == 0 ? enabled : later);
  }
}
