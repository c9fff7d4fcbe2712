package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.check.Metastate.Situation;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides any model in one pass over time (the metastate sweep of Dragičević). It keeps every
 * situation that the calls so far allow. When a call returns, each situation in which its move has
 * not happened is extended by every order of open moves that ends in it. The history is illegal
 * once no situation is left.
 *
 * <p>Time is linear in the history. Time and memory grow with the orders that cannot yet be told
 * apart: exponentially in the open moves, and in a queue's elements that were added concurrently.
 */
final class MetastateSweep<S> implements ResumableSearch<S> {
  private final long mostBytes;
  private OpenSteps<S> window;
  private Metastate<S> reached = new Metastate<>();
  private Metastate<S> after = new Metastate<>();
  private int extended;

  MetastateSweep(Subhistory<S> problem, WorkMeter meter) {
    mostBytes = meter.bytes();
    window = OpenSteps.first(problem, meter);
    reached.add(window.enter(Situation.of(problem.initial())));
  }

  /** The states after the last move that had to happen; none if the problem is illegal. */
  static <S> Set<S> finalStates(Subhistory<S> problem, WorkMeter meter) {
    MetastateSweep<S> sweep = new MetastateSweep<>(problem, meter);
    Set<S> states = new LinkedHashSet<>();
    if (sweep.stuck() == null) {
      for (Situation<S> situation : sweep.reached.situations()) {
        states.add(situation.state());
      }
    }
    return states;
  }

  /** Runs to the end, and gives the move that fits no order; null if the problem is legal. */
  @Nullable TimedStep<S> stuck() {
    Status status;
    do {
      status = step();
    } while (status == Status.RUNNING);
    if (status == Status.OUT_OF_MEMORY) {
      throw new Budget.Exhausted(Budget.OUT_OF_MEMORY);
    }
    return status == Status.LEGAL ? null : window.returning();
  }

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public OpenSteps<S> furthest() {
    return window;
  }

  @Override
  public Status step() {
    if (window.isPastTheEnd()) {
      return Status.LEGAL;
    }
    if (extended == reached.size()) {
      return after.size() == 0 ? Status.ILLEGAL : moveOn();
    }
    Situation<S> situation = reached.get(extended++);
    if (situation != null) {
      Situation<S> left = window.leave(situation);
      if (left != null) {
        after.add(left);
      }
      for (Situation<S> extension : window.extensions(situation)) {
        reached.add(extension);
      }
    }
    long bytes = (reached.size() + after.size()) * (BYTES_PER_SITUATION + window.width() / 4);
    return bytes > mostBytes ? Status.OUT_OF_MEMORY : Status.RUNNING;
  }

  private Status moveOn() {
    window = window.next();
    reached = new Metastate<>();
    for (Situation<S> situation : after.situations()) {
      reached.add(window.enter(situation));
    }
    after = new Metastate<>();
    extended = 0;
    return Status.RUNNING;
  }
}
