package dev.lintrace.checker.analysis.linearizability.streaming;

import dev.lintrace.checker.analysis.linearizability.search.MetastateSweep;
import dev.lintrace.checker.analysis.linearizability.search.ResumableSearch.Status;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.analysis.linearizability.subhistory.UncertainInterval;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.history.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks the steps of one key as they arrive, in the order of their starts. While steps overlap it
 * runs a {@link MetastateSweep}. Otherwise it holds just a state and at most one open step, so that
 * an idle key is small and a call that overlaps no other costs one transition.
 */
final class PerKeyChecker<S> {
  private static final int MOST_OPEN_STEPS = 64;

  final @Nullable Object key;

  /** Whether its pass has yet to bring it up to date. */
  boolean active;

  private final WorkMeter meter;
  private final int mostConfigurations;

  /** Out of date while there is a sweep. */
  private S state;

  private @Nullable TimedStep<S> onlyOpen;
  private @Nullable MetastateSweep<S> sweep;
  private Status status = Status.RUNNING;
  private long uncertainUntil;
  private long stuckAt = Operation.NEVER;

  /** The state is that after the given time; steps that end by then do not count. */
  PerKeyChecker(
      @Nullable Object key, S state, long uncertainUntil, WorkMeter meter, int mostConfigurations) {
    this.key = key;
    this.state = state;
    this.uncertainUntil = uncertainUntil;
    this.meter = meter;
    this.mostConfigurations = mostConfigurations;
  }

  /** Running while the steps are legal, and out of memory once too many overlap. */
  Status status() {
    return status;
  }

  /** The end of the step that fits no order. */
  long stuckAt() {
    return stuckAt;
  }

  long uncertainUntil() {
    return uncertainUntil;
  }

  boolean isIdle() {
    return onlyOpen == null && (sweep == null || sweep.openCount() == 0);
  }

  /** Whether an idle checker equals a new one with these arguments, and so can be dropped. */
  boolean isAsNew(S initial, long until) {
    return sweep == null && uncertainUntil == until && state.equals(initial);
  }

  void begin(TimedStep<S> step) {
    advanceTo(step.start());
    if (step.start() > uncertainUntil) {
      open(step);
    } else {
      openIfItMayComeLater(step);
    }
  }

  /** Forgets the state, as {@link UncertainInterval#between} does. */
  void forget(UncertainInterval interval, S anything) {
    advanceTo(interval.from());
    if (status == Status.RUNNING) {
      List<TimedStep<S>> open =
          sweep != null ? sweep.openSteps() : onlyOpen != null ? List.of(onlyOpen) : List.of();
      uncertainUntil = Math.max(uncertainUntil, interval.to());
      state = anything;
      onlyOpen = null;
      sweep = null;
      open.forEach(this::openIfItMayComeLater);
    }
  }

  /** Lets the steps return that end before this time. All that begin before it must have come. */
  void advanceTo(long time) {
    if (onlyOpen != null && onlyOpen.end() < time) {
      meter.step();
      List<S> successors = onlyOpen.successors(state);
      if (successors.size() == 1) {
        state = successors.get(0);
        onlyOpen = null;
      } else {
        sweep();
      }
    }
    while (sweep != null && sweep.firstEnd() < time) {
      long end = sweep.firstEnd();
      status = sweep.passFirstReturn(mostConfigurations);
      S only = sweep.onlyState();
      if (status != Status.RUNNING) {
        stuckAt = end;
        sweep = null;
      } else if (only != null) {
        state = only;
        sweep = null;
      }
    }
  }

  /** A write that began in an uncertain interval may take effect after it. */
  private void openIfItMayComeLater(TimedStep<S> step) {
    if (step.end() > uncertainUntil && !step.transition().onlyReads()) {
      open(step.madeOptional());
    }
  }

  private void open(TimedStep<S> step) {
    if (status != Status.RUNNING) {
      return;
    }
    if (sweep == null && onlyOpen == null && !step.optional()) {
      onlyOpen = step;
    } else if (sweep().openCount() < MOST_OPEN_STEPS) {
      sweep().begin(step);
    } else {
      status = Status.OUT_OF_MEMORY;
      sweep = null;
    }
  }

  private MetastateSweep<S> sweep() {
    if (sweep == null) {
      sweep = new MetastateSweep<>(new Subhistory<>(state, List.of()), meter);
    }
    if (onlyOpen != null) {
      sweep.begin(onlyOpen);
      onlyOpen = null;
    }
    return sweep;
  }
}
