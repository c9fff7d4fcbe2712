package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.ClientCall;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a client does when its calls run one at a time, each on its own thread. An order lists the
 * thread of each call so far. Orders are run on demand, and once.
 */
final class SerialRuns {
  /**
   * The last call of an order.
   *
   * @param outcome pending if the call waits for another
   */
  record LastCall(int thread, int index, Outcome outcome) {}

  private final BoundClient bound;
  private final SchedulableProgram program;
  private final Budget budget;
  private final Map<List<Integer>, LastCall> known = new HashMap<>();
  private @Nullable IncompleteReason unknownReason;

  SerialRuns(BoundClient bound, SchedulableProgram program, Budget budget) {
    this.bound = bound;
    this.program = program;
    this.budget = budget;
  }

  /** Why the runs so far may not show all that the calls can do; null if they do. */
  @Nullable IncompleteReason unknownReason() {
    return unknownReason;
  }

  static List<Integer> extended(List<Integer> order, int thread) {
    List<Integer> longer = new ArrayList<>(order);
    longer.add(thread);
    return longer;
  }

  /** Throws {@link Budget.Exhausted} if the order cannot be run. */
  LastCall last(List<Integer> order) {
    LastCall last = known.get(order);
    if (last == null) {
      budget.check();
      last = run(order);
      known.put(order, last);
    }
    return last;
  }

  /** Whether some order ends in such a call. */
  boolean anyOrderEndsIn(Predicate<LastCall> wanted) {
    return anyOrderEndsIn(wanted, List.of());
  }

  private boolean anyOrderEndsIn(Predicate<LastCall> wanted, List<Integer> order) {
    List<List<ClientCall>> threads = bound.client().threads();
    for (int thread = 0; thread < threads.size(); thread++) {
      if (Collections.frequency(order, thread) < threads.get(thread).size()) {
        List<Integer> longer = extended(order, thread);
        LastCall last = last(longer);
        if (wanted.test(last)
            || (!last.outcome.equals(Outcome.PENDING) && anyOrderEndsIn(wanted, longer))) {
          return true;
        }
      }
    }
    return false;
  }

  private LastCall run(List<Integer> order) {
    int thread = order.get(order.size() - 1);
    int index = Collections.frequency(order, thread) - 1;
    InOrder scheduler = new InOrder(order, bound.client().threads().size());
    Execution execution = program.run(scheduler);
    if (unknownReason == null && !execution.unknownReasons().isEmpty()) {
      unknownReason = execution.unknownReasons().get(0);
    }
    if (scheduler.taken < order.size()) {
      if (!scheduler.blocked && execution.ending() instanceof Execution.CutShort cut) {
        throw new Budget.Exhausted("a run of the calls one at a time was cut short: " + cut.why());
      }
      return new LastCall(thread, index, Outcome.PENDING);
    }
    Execution.Call call =
        execution.calls().stream()
            .filter(one -> one.thread() == thread && one.index() == index)
            .findFirst()
            .orElseThrow();
    return new LastCall(thread, index, bound.outcome(call));
  }

  private static final class InOrder implements Scheduler {
    private final int[] order;
    private final int[] ended;
    private int taken;
    private boolean blocked;

    InOrder(List<Integer> order, int threads) {
      this.order = order.stream().mapToInt(Integer::intValue).toArray();
      ended = new int[threads];
    }

    @Override
    public int chooseNextThread(SchedulingPoint now) {
      int thread = order[taken];
      if ((now.unfinished() >> thread & 1) == 0 || now.call(thread) > ended[thread]) {
        ended[thread]++;
        if (++taken == order.length) {
          return FINISH;
        }
        thread = order[taken];
      }
      blocked = (now.enabled() >> thread & 1) == 0;
      return blocked ? FINISH : thread;
    }

    @Override
    public boolean seesInvisibleSteps() {
      return false;
    }
  }
}
