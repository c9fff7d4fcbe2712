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
 * Schedules one run in which a thread, once in a section, goes on until it has left it. The
 * scheduler that it wraps is asked only between sections, and must not rely on footprints.
 *
 * <p>A section is a transaction: it does not begin until it can run to its end. A run in which a
 * thread blocks within one is thus no run of the repaired program. It is given up, and to the
 * scheduler its last choice led back to the state in which it was made.
 */
final class AtomicRegionScheduler implements Scheduler {
  private static final int NOBODY = -1;

  private final Scheduler delegate;
  private final AtomicRegions regions;
  private boolean delegateIsDone;
  private int thread = NOBODY;
  private int call;
  private List<Site> stack = List.of();
  private boolean givenUp;

  /** The state in which the running thread entered its section; null outside one. */
  private @Nullable StateHash entry;

  private int enabledAtEntry;

  AtomicRegionScheduler(Scheduler delegate, AtomicRegions regions) {
    this.delegate = delegate;
    this.regions = regions;
  }

  @Override
  public int chooseNextThread(SchedulingPoint now) {
    if (entry != null && (now.unfinished() >> thread & 1) != 0 && now.call(thread) == call) {
      List<Site> next = ExecutionEvents.outermostFirst(now.stack(thread));
      if (regions.isAtomicBetween(stack, next)) {
        stack = next;
        if ((now.enabled() >> thread & 1) != 0) {
          return thread;
        }
        givenUp = true;
        if (!delegateIsDone) {
          delegate.chooseNextThread(new RolledBackPoint(entry, enabledAtEntry, now));
        }
        return FINISH;
      }
    }
    int chosen = delegateIsDone ? FINISH : delegate.chooseNextThread(now);
    if (chosen == FINISH) {
      // Left to itself, the program would not keep the sections whole.
      delegateIsDone = true;
      if (now.enabled() == 0) {
        return FINISH;
      }
      chosen = nextInTurn(now.enabled());
    }
    thread = chosen;
    call = now.call(thread);
    stack = ExecutionEvents.outermostFirst(now.stack(thread));
    entry = regions.isAtomicBetween(stack, stack) ? now.state() : null;
    enabledAtEntry = now.enabled();
    return thread;
  }

  @Override
  public boolean seesInvisibleSteps() {
    return delegate.seesInvisibleSteps();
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
