package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.check.ResumableSearch.Status;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the sweep and the depth-first search take turns, since nothing tells beforehand which will
 * be quicker. The cost is about twice the better one's. Turns are counted in ticks, so the winner
 * is the same on any machine with enough memory.
 */
final class PortfolioSearch {
  /** The sweep runs alone while it is as cheap as this, which it is for most partitions. */
  private static final long HEAD_START = 2_000;

  private static final long FREE_TICKS_PER_RETURN = 16;

  /**
   * How a race ended.
   *
   * @param stuckAt the end of the move that fits no order; null if the problem is legal
   */
  record Finish(String method, @Nullable Long stuckAt) {}

  /** A search that begins on its first turn. */
  private static final class Runner<S> {
    private final Supplier<ResumableSearch<S>> start;
    private final long freeTicksPerReturn;
    private @Nullable ResumableSearch<S> search;
    private long ticks;

    Runner(Supplier<ResumableSearch<S>> start, long handicap, long freeTicksPerReturn) {
      this.start = start;
      this.ticks = handicap;
      this.freeTicksPerReturn = freeTicksPerReturn;
    }

    ResumableSearch<S> search() {
      if (search == null) {
        search = start.get();
      }
      return search;
    }

    long cost() {
      return ticks - (search == null ? 0 : freeTicksPerReturn * search.furthest().index());
    }
  }

  private PortfolioSearch() {}

  static <S> Finish run(Subhistory<S> problem, WorkMeter meter) {
    meter.limitIfUntimed(problem.size());
    List<Runner<S>> runners = new ArrayList<>(2);
    runners.add(new Runner<>(() -> new MetastateSweep<>(problem, meter), 0, FREE_TICKS_PER_RETURN));
    runners.add(
        new Runner<>(() -> new WingGongSearch<>(problem, meter, meter.bytes()), HEAD_START, 0));
    while (!runners.isEmpty()) {
      int last = runners.size() - 1;
      Runner<S> runner = runners.get(runners.get(0).cost() <= runners.get(last).cost() ? 0 : last);
      long before = meter.steps();
      meter.step();
      ResumableSearch<S> search = runner.search();
      Status status = search.step();
      runner.ticks += meter.steps() - before;
      meter.reached(search.furthest().index(), problem.size());
      if (status == Status.OUT_OF_MEMORY) {
        runners.remove(runner);
      } else if (status != Status.RUNNING) {
        Long stuckAt = status == Status.LEGAL ? null : search.furthest().returning().end();
        return new Finish(search.name(), stuckAt);
      }
    }
    throw new Budget.Exhausted(Budget.OUT_OF_MEMORY);
  }
}
