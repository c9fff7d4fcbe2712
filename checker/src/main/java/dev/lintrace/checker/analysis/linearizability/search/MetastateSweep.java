package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.search.Metastate.Configuration;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.history.Operation;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides any model in one pass over time: the metastate sweep of Dragičević. It keeps every
 * configuration that the calls so far allow. When a call returns, each configuration in which its
 * step has not happened is extended by every order of open steps that ends in it. The history is
 * illegal once no configuration is left.
 *
 * <p>Time is linear in the history. Time and memory grow with the orders that cannot yet be told
 * apart: exponentially in the open steps, and in a queue's elements that were added concurrently.
 *
 * <p>A subhistory in memory is swept by {@link #step}. To stream one, start from its initial state
 * with no steps, and call {@link #begin} and {@link #passFirstReturn} in the order of time.
 */
public final class MetastateSweep<S> implements ResumableSearch<S> {
  private final long mostBytes;
  private OpenSteps<S> window;
  private Metastate<S> reached = new Metastate<>();

  /** The configurations that survive the window's return. */
  private Metastate<S> after = new Metastate<>();

  private int extended;

  public MetastateSweep(Subhistory<S> subhistory, WorkMeter meter) {
    mostBytes = meter.bytes();
    window = OpenSteps.first(subhistory, meter);
    reached.add(window.enter(Configuration.of(subhistory.initial())));
  }

  /** The states after the last step that had to happen; none if the subhistory is illegal. */
  public static <S> Set<S> finalStates(Subhistory<S> subhistory, WorkMeter meter) {
    MetastateSweep<S> sweep = new MetastateSweep<>(subhistory, meter);
    Status status;
    do {
      status = sweep.step();
    } while (status == Status.RUNNING);
    if (status == Status.OUT_OF_MEMORY) {
      throw new Budget.Exhausted(Budget.OUT_OF_MEMORY);
    }
    Set<S> states = new LinkedHashSet<>();
    if (status == Status.LEGAL) {
      for (int i = 0; i < sweep.reached.size(); i++) {
        Configuration<S> last = sweep.reached.get(i);
        if (last != null) {
          states.add(last.state());
        }
      }
    }
    return states;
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
    if (extended < reached.size()) {
      extendNext();
      long bytes = (reached.size() + after.size()) * (BYTES_PER_CONFIGURATION + window.width() / 4);
      return bytes > mostBytes ? Status.OUT_OF_MEMORY : Status.RUNNING;
    }
    if (after.size() == 0) {
      return Status.ILLEGAL;
    }
    window = window.next();
    enterWindow(after);
    return Status.RUNNING;
  }

  /** Opens a step. All steps that end before it begins must have returned. */
  public void begin(TimedStep<S> step) {
    window.begin(step);
  }

  /** Lets the open step with the earliest end return. The status is running if that is legal. */
  public Status passFirstReturn(int mostConfigurations) {
    if (window.hasNewReads()) {
      enterWindow(reached);
    } else {
      after = new Metastate<>();
      extended = 0;
    }
    while (extended < reached.size()) {
      if (reached.size() > mostConfigurations) {
        return Status.OUT_OF_MEMORY;
      }
      extendNext();
    }
    window = window.next();
    reached = after;
    return reached.size() == 0 ? Status.ILLEGAL : Status.RUNNING;
  }

  /** The earliest end of an open step, or {@link Operation#NEVER}. */
  public long firstEnd() {
    return window.width() == 0 ? Operation.NEVER : window.returning().end();
  }

  public int openCount() {
    return window.width();
  }

  public List<TimedStep<S>> openSteps() {
    return window.steps();
  }

  /** The object's state, if no step is open and only one state is possible; else null. */
  public @Nullable S onlyState() {
    Configuration<S> only = window.width() == 0 && reached.size() == 1 ? reached.get(0) : null;
    return only == null ? null : only.state();
  }

  private void enterWindow(Metastate<S> survivors) {
    reached = new Metastate<>();
    for (int i = 0; i < survivors.size(); i++) {
      Configuration<S> survivor = survivors.get(i);
      if (survivor != null) {
        reached.add(window.enter(survivor));
      }
    }
    after = new Metastate<>();
    extended = 0;
  }

  private void extendNext() {
    Configuration<S> configuration = reached.get(extended++);
    if (configuration == null) {
      return;
    }
    Configuration<S> survivor = window.leave(configuration);
    if (survivor != null) {
      after.add(survivor);
    }
    for (Configuration<S> extension : window.extensions(configuration)) {
      reached.add(extension);
    }
  }
}
