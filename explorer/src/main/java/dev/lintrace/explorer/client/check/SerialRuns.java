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
  record Turn(int thread, int index, Outcome outcome) {}

  private final BoundClient scenario;
  private final SchedulableProgram program;
  private final Budget budget;
  private final Map<List<Integer>, Turn> known = new HashMap<>();
  private @Nullable IncompleteReason doubt;

  SerialRuns(BoundClient scenario, SchedulableProgram program, Budget budget) {
    this.scenario = scenario;
    this.program = program;
    this.budget = budget;
  }

  /** Why the runs so far may not show all that the calls can do; null if they do. */
  @Nullable IncompleteReason doubt() {
    return doubt;
  }

  static List<Integer> extended(List<Integer> order, int thread) {
    List<Integer> longer = new ArrayList<>(order);
    longer.add(thread);
    return longer;
  }

  /** Throws {@link Budget.Exhausted} if the order cannot be run. */
  Turn last(List<Integer> order) {
    Turn turn = known.get(order);
    if (turn == null) {
      budget.check();
      turn = run(order);
      known.put(order, turn);
    }
    return turn;
  }

  /** Whether some order ends in such a turn. */
  boolean show(Predicate<Turn> wanted) {
    return show(wanted, List.of());
  }

  private boolean show(Predicate<Turn> wanted, List<Integer> order) {
    List<List<ClientCall>> threads = scenario.client().threads();
    for (int thread = 0; thread < threads.size(); thread++) {
      if (Collections.frequency(order, thread) < threads.get(thread).size()) {
        List<Integer> longer = extended(order, thread);
        Turn turn = last(longer);
        if (wanted.test(turn) || (!turn.outcome.equals(Outcome.PENDING) && show(wanted, longer))) {
          return true;
        }
      }
    }
    return false;
  }

  private Turn run(List<Integer> order) {
    int thread = order.get(order.size() - 1);
    int index = Collections.frequency(order, thread) - 1;
    InOrder chooser = new InOrder(order, scenario.client().threads().size());
    Execution execution = program.run(chooser);
    if (doubt == null && !execution.unknownReasons().isEmpty()) {
      doubt = execution.unknownReasons().get(0);
    }
    if (chooser.taken < order.size()) {
      if (!chooser.blocked && execution.ending() instanceof Execution.CutShort cut) {
        throw new Budget.Exhausted("a run of the calls one at a time was cut short: " + cut.why());
      }
      return new Turn(thread, index, Outcome.PENDING);
    }
    Execution.Call call =
        execution.calls().stream()
            .filter(one -> one.thread() == thread && one.index() == index)
            .findFirst()
            .orElseThrow();
    return new Turn(thread, index, scenario.outcome(call));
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
