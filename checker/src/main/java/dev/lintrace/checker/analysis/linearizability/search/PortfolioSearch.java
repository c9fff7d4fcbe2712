package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.search.ResumableSearch.Status;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets {@link MetastateSweep} and {@link WingGongSearch} take turns, since nothing tells beforehand
 * which will be quicker. The cost is about twice the better one's. Turns are counted in units of
 * work, not in time, so the winner is the same on any machine with enough memory.
 */
final class PortfolioSearch {
  /** The sweep runs alone while it is as cheap as this, which it is for most partitions. */
  private static final long HEAD_START = 2_000;

  private static final long FREE_WORK_PER_RETURN = 16;

  /**
   * Which search finished first, and its answer.
   *
   * @param stuckAt the end of the step that fits no order; null if the subhistory is legal
   */
  record Finish(String method, @Nullable Long stuckAt) {}

  /** A search that begins on its first turn. */
  private static final class Contestant<S> {
    private final Supplier<ResumableSearch<S>> start;
    private final long freeWorkPerReturn;
    private @Nullable ResumableSearch<S> search;
    private long work;

    Contestant(Supplier<ResumableSearch<S>> start, long initialWork, long freeWorkPerReturn) {
      this.start = start;
      this.work = initialWork;
      this.freeWorkPerReturn = freeWorkPerReturn;
    }

    ResumableSearch<S> search() {
      if (search == null) {
        search = start.get();
      }
      return search;
    }

    long cost() {
      return work - (search == null ? 0 : freeWorkPerReturn * search.furthest().index());
    }
  }

  private PortfolioSearch() {}

  static <S> Finish run(Subhistory<S> subhistory, WorkMeter meter) {
    meter.limitIfUntimed(subhistory.size());
    List<Contestant<S>> contestants = new ArrayList<>(2);
    contestants.add(
        new Contestant<>(() -> new MetastateSweep<>(subhistory, meter), 0, FREE_WORK_PER_RETURN));
    contestants.add(
        new Contestant<>(
            () -> new WingGongSearch<>(subhistory, meter, meter.bytes()), HEAD_START, 0));
    while (!contestants.isEmpty()) {
      int last = contestants.size() - 1;
      Contestant<S> contestant =
          contestants.get(contestants.get(0).cost() <= contestants.get(last).cost() ? 0 : last);
      long before = meter.steps();
      meter.step();
      ResumableSearch<S> search = contestant.search();
      Status status = search.step();
      contestant.work += meter.steps() - before;
      meter.reached(search.furthest().index(), subhistory.size());
      if (status == Status.OUT_OF_MEMORY) {
        contestants.remove(contestant);
      } else if (status != Status.RUNNING) {
        Long stuckAt = status == Status.LEGAL ? null : search.furthest().returning().end();
        return new Finish(search.name(), stuckAt);
      }
    }
    throw new Budget.Exhausted(Budget.OUT_OF_MEMORY);
  }
}
