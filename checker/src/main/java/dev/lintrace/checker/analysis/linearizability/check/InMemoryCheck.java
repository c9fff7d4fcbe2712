package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.counterexample.CounterexampleBuilder;
import dev.lintrace.checker.analysis.linearizability.counterexample.CounterexampleShrinker;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.ModelMismatch;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Undecided;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Verdict;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.analysis.linearizability.search.SubhistorySolver;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask;
import dev.lintrace.checker.analysis.linearizability.subhistory.HistoryInterpreter;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.analysis.linearizability.subhistory.UncertainInterval;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.trace.history.History;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/**
 * Checks an object whose history is in memory. Each partition is first solved on the model's best
 * guesses. If it is illegal, that is a violation only if a part outside all uncertain intervals is
 * illegal too, and the model itself is not to blame.
 */
public final class InMemoryCheck<S> {
  private static final Verdict HOLDS = new Holds();
  private static final List<Class<?>> BY_SEVERITY =
      List.of(Holds.class, Undecided.class, Violated.class, ModelMismatch.class);
  private static final long[] WORK_PER_STEP_IN_TRIALS = {500, 4_000, 32_000};
  private static final int FEWEST_CALLS_IN_PARALLEL = 256;

  private final CheckTask<S> task;
  private final History history;
  private final Model<S> model;
  private final Model<S> narrowed;
  private final Budget budget;
  private final HistoryInterpreter<S> interpreter;
  private final Set<String> methods = new TreeSet<>();

  public InMemoryCheck(CheckTask<S> task) {
    this.task = task;
    history = task.object().history();
    model = task.model();
    budget = task.budget();
    narrowed = model.narrowedTo(history);
    interpreter = new HistoryInterpreter<>(narrowed, history, task.ignored(), budget.meter());
  }

  public ObjectDecision decide(S initial) {
    Verdict verdict = interpreter.verdictIfLegal();
    List<KeyPartition<S>> open = new ArrayList<>();
    interpreter
        .partitions()
        .forEach(
            (key, steps) -> open.add(new KeyPartition<>(key, new Subhistory<>(initial, steps))));
    // A hard key should not hold up the violation that an easier one shows.
    for (long work : WORK_PER_STEP_IN_TRIALS) {
      if (open.size() > 1 && !isFinal(verdict)) {
        verdict = worse(verdict, decideAll(open, subhistory -> work * subhistory.size()));
      }
    }
    if (!isFinal(verdict)) {
      verdict = worse(verdict, decideAll(open, subhistory -> Long.MAX_VALUE));
      for (KeyPartition<S> hard : open) {
        verdict = worse(verdict, new Undecided(String.valueOf(hard.stoppedBy)));
      }
    }
    return interpreter.decision(verdict, task.modelName(), methods);
  }

  private boolean failsBeforeOverlap(Subhistory<S> subhistory) {
    return solve(subhistory.until(interpreter.firstOverlap() - 1)).illegalPart() != null;
  }

  /** Solves the partitions side by side, and leaves in the list those that got no answer. */
  private Verdict decideAll(List<KeyPartition<S>> open, ToLongFunction<Subhistory<S>> work) {
    (history.size() < FEWEST_CALLS_IN_PARALLEL ? open.stream() : open.parallelStream())
        .forEach(partition -> partition.solve(budget, work.applyAsLong(partition.subhistory)));
    Verdict verdict = HOLDS;
    for (KeyPartition<S> partition : open) {
      SubhistoryResult<S> answer = partition.answer;
      if (answer != null) {
        methods.add(answer.method());
        if (answer.illegalPart() != null) {
          verdict = worse(verdict, verdictOn(partition, answer, verdict));
        }
      }
    }
    open.removeIf(partition -> partition.answer != null);
    return verdict;
  }

  /**
   * Once a violation is found, the other keys matter only if they show that a guessed model is
   * wrong.
   */
  private Verdict verdictOn(KeyPartition<S> partition, SubhistoryResult<S> illegal, Verdict soFar) {
    boolean guessed = task.source() == CheckTask.ModelSource.GUESSED;
    if (isFinal(soFar) && !(guessed && soFar instanceof Violated)) {
      return soFar;
    }
    try {
      List<UncertainInterval> intervals = interpreter.uncertainIntervalsOf(partition.key);
      if (intervals.isEmpty()) {
        return violation(partition.subhistory, illegal, soFar);
      }
      for (Subhistory<S> certain :
          UncertainInterval.between(intervals, partition.subhistory, model.anything())) {
        SubhistoryResult<S> answer = solve(certain);
        if (answer.illegalPart() != null) {
          return violation(certain, answer, soFar);
        }
      }
      return intervals.stream()
          .map(UncertainInterval::reason)
          .filter(Objects::nonNull)
          .findFirst()
          .<Verdict>map(Undecided::new)
          .orElse(HOLDS);
    } catch (Budget.Exhausted exhausted) {
      return new Undecided(exhausted.reason());
    }
  }

  private Verdict violation(Subhistory<S> certain, SubhistoryResult<S> illegal, Verdict soFar) {
    Verdict instead = task.inPlaceOfViolation(() -> failsBeforeOverlap(certain));
    if (instead != null) {
      return instead;
    }
    if (soFar instanceof Violated) {
      return soFar;
    }

    Subhistory<S> part = Objects.requireNonNull(illegal.illegalPart());
    Subhistory<S> small =
        inFullModel(CounterexampleShrinker.shrink(model, part, illegal.endsAtFault(), budget));
    return new Violated(new CounterexampleBuilder<>(model, history, small).counterexample());
  }

  /** The subhistory in the model's own states, which an explanation can show. */
  private Subhistory<S> inFullModel(Subhistory<S> subhistory) {
    if (narrowed.equals(model)) {
      return subhistory;
    }
    List<TimedStep<S>> steps = new ArrayList<>();
    for (TimedStep<S> step : subhistory.steps()) {
      steps.add(step.withTransition(model.semantics(history.get(step.row())).steps().get(0)));
    }
    return new Subhistory<>(subhistory.initial(), steps);
  }

  private SubhistoryResult<S> solve(Subhistory<S> subhistory) {
    SubhistoryResult<S> answer = SubhistorySolver.solve(subhistory, budget.meter());
    methods.add(answer.method());
    return answer;
  }

  private static boolean isFinal(Verdict verdict) {
    return verdict instanceof Violated || verdict instanceof ModelMismatch;
  }

  private static Verdict worse(Verdict first, Verdict second) {
    return BY_SEVERITY.indexOf(second.getClass()) > BY_SEVERITY.indexOf(first.getClass())
        ? second
        : first;
  }
}
