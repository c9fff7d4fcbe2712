package dev.lintrace.checker.analysis.linearizability.streaming;

import dev.lintrace.checker.analysis.linearizability.search.ResumableSearch.Status;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.analysis.linearizability.subhistory.UncertainInterval;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over a long history. It hands each step to the checker of its key, or all to one. */
final class StreamingPass<S> {
  /** Why a pass proves nothing, unless it is stuck. */
  enum Obstacle {
    /** A step concerns all keys, so they cannot have a checker each. */
    WHOLE_STEP,
    MANY_KEYS,
    MANY_ORDERS
  }

  /**
   * No order explains a partition's steps in this span of time.
   *
   * @param uncertainUntil the end of the last uncertain interval, or {@link Long#MIN_VALUE}
   */
  record Stuck(@Nullable Object key, long uncertainUntil, long at) {}

  private final WorkMeter meter;
  private final int mostConfigurations;
  private final boolean byKey;
  private final long mostKeys;

  /** Those with open steps, and those that were used since the last {@link #advanceTo}. */
  private final List<PerKeyChecker<S>> active = new ArrayList<>();

  private Map<@Nullable Object, PerKeyChecker<S>> checkers = new HashMap<>();

  /** A single checker's states grow with the keys too. */
  private final Set<@Nullable Object> keysOfOnlyChecker = new HashSet<>();

  private S initial;
  private long uncertainUntil = Long.MIN_VALUE;
  private @Nullable Stuck stuck;
  private @Nullable Obstacle obstacle;
  private boolean abandoned;

  StreamingPass(S initial, WorkMeter meter, int mostConfigurations, boolean byKey, long mostKeys) {
    this.initial = initial;
    this.meter = meter;
    this.mostConfigurations = mostConfigurations;
    this.byKey = byKey;
    this.mostKeys = mostKeys;
  }

  /** The earliest, as of the last {@link #advanceTo}. */
  @Nullable Stuck stuck() {
    return stuck;
  }

  @Nullable Obstacle obstacle() {
    return obstacle;
  }

  /** Whether further steps would change nothing. One hard key does not end the others' pass. */
  boolean isOver() {
    return stuck != null || abandoned || (!byKey && obstacle != null);
  }

  void begin(TimedStep<S> step) {
    Object key = step.transition().key();
    if (isOver() || (step.start() <= uncertainUntil && step.end() <= uncertainUntil)) {
      return;
    }
    if (byKey && key == Step.WHOLE) {
      abandon(Obstacle.WHOLE_STEP, step.start());
      return;
    } else if (!byKey) {
      keysOfOnlyChecker.add(key);
    }
    checkerOf(key).begin(step);
  }

  void forget(UncertainInterval interval, S anything) {
    if (isOver()) {
      return;
    } else if (interval.key() != Step.WHOLE) {
      checkerOf(interval.key()).forget(interval, anything);
      return;
    }
    checkers = new HashMap<>();
    for (PerKeyChecker<S> checker : active) {
      checker.forget(interval, anything);
      checkers.put(checker.key, checker);
    }
    initial = anything;
    uncertainUntil = Math.max(uncertainUntil, interval.to());
    keysOfOnlyChecker.clear();
    advanceTo(interval.from());
  }

  /** Brings all checkers up to this time. All steps that begin before it must have come. */
  void advanceTo(long time) {
    if (isOver()) {
      return;
    }
    active.forEach(checker -> advanceTo(checker, time));
    active.removeIf(checker -> !checker.active);
    if (checkers.size() + keysOfOnlyChecker.size() > mostKeys) {
      obstacle = Obstacle.MANY_KEYS;
      abandoned = true;
    }
  }

  private void advanceTo(PerKeyChecker<S> checker, long time) {

    checker.advanceTo(time);
    if (checker.status() == Status.OUT_OF_MEMORY) {
      obstacle = Obstacle.MANY_ORDERS;
    } else if (checker.status() == Status.ILLEGAL) {
      if (stuck == null || checker.stuckAt() < stuck.at()) {
        stuck = new Stuck(checker.key, checker.uncertainUntil(), checker.stuckAt());
      }
    } else if (checker.isIdle() && checker.uncertainUntil() < time) {
      checker.active = false;
      if (checker.isAsNew(initial, uncertainUntil)) {
        checkers.remove(checker.key);
      }
    }
  }

  /** What is stuck before that time is so whatever follows. */
  private void abandon(Obstacle why, long time) {
    advanceTo(time);
    obstacle = why;
    abandoned = true;
  }

  private PerKeyChecker<S> checkerOf(@Nullable Object key) {
    Object partition = byKey ? key : Step.WHOLE;
    PerKeyChecker<S> checker = checkers.get(partition);
    if (checker == null) {
      checker = new PerKeyChecker<>(partition, initial, uncertainUntil, meter, mostConfigurations);
      checkers.put(partition, checker);
    }
    if (!checker.active) {
      checker.active = true;
      active.add(checker);
    }
    return checker;
  }
}
