package dev.lintrace.checker.analysis.linearizability.subhistory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Some steps of one object or key, and the state before them. It is legal, that is, linearizable,
 * if the model allows some order of the steps that keeps to their times.
 *
 * @param steps sorted by start
 */
public record Subhistory<S>(S initial, List<TimedStep<S>> steps) {

  /** What happened up to this time. It is legal if the whole is. */
  public Subhistory<S> until(long time) {
    List<TimedStep<S>> kept = new ArrayList<>();
    for (TimedStep<S> step : steps) {
      if (step.start() > time) {
        break;
      }
      keep(kept, step, step.end() > time);
    }
    return new Subhistory<>(initial, kept);
  }

  /** What happened from this time on, whatever came before. It is legal if the whole is. */
  public Subhistory<S> from(long time, S anything) {
    List<TimedStep<S>> kept = new ArrayList<>();
    for (TimedStep<S> step : steps) {
      if (step.end() >= time) {
        keep(kept, step, step.start() < time);
      }
    }
    return new Subhistory<>(anything, kept);
  }

  public Subhistory<S> without(Predicate<TimedStep<S>> dropped) {
    List<TimedStep<S>> kept = new ArrayList<>(steps);
    kept.removeIf(dropped);
    return new Subhistory<>(initial, kept);
  }

  public int size() {
    return steps.size();
  }

  private static <S> void keep(List<TimedStep<S>> kept, TimedStep<S> step, boolean mayLieOutside) {
    if (!mayLieOutside) {
      kept.add(step);
    } else if (!step.transition().onlyReads()) {
      kept.add(step.madeOptional());
    }
  }
}
