package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Verdict;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.trace.history.ObjectHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The check of one object against one model. Each partition is first solved on the model's best
 * guesses. If that fails, it is a violation only if it also fails away from every doubt, and only
 * if the model itself is beyond doubt.
 */
final class InMemoryCheck<S> {
  private static final Verdict HOLDS = new ObjectDecision.Holds();
  private static final long[] TICKS_PER_MOVE_IN_TRIALS = {500, 4_000, 32_000};
  private static final int FEWEST_CALLS_IN_PARALLEL = 256;

  private final ObjectHistory subject;
  private final String modelName;
  private final Model<S> model;
  private final Model<S> narrowed;
  private final boolean guessed;
  private final Budget budget;
  private final CallOverlaps overlaps;
  private final HistoryInterpreter<S> reading;
  private final Set<String> methods = new TreeSet<>();

  /** The problem, free of doubts, that a violation was found in. */
  private @Nullable Subhistory<S> convicted;

  InMemoryCheck(
      ObjectHistory subject,
      String modelName,
      Model<S> model,
      CheckSettings settings,
      Budget budget) {
    this.subject = subject;
    this.modelName = modelName;
    this.model = model;
    this.guessed = settings.model() == null;
    this.budget = budget;
    overlaps = new CallOverlaps(subject.history());
    narrowed = model.narrowedTo(subject.history());
    reading =
        new HistoryInterpreter<>(
            narrowed, subject.history(), overlaps, settings.ignored(), budget.meter());
  }

  ObjectDecision decide(S initial) {
    String unexplained = reading.unexplained();
    Verdict verdict = unexplained == null ? HOLDS : new ObjectDecision.Undecided(unexplained);
    List<KeyPartition<S>> open = new ArrayList<>();
    reading
        .partitions()
        .forEach(
            (key, moves) -> open.add(new KeyPartition<>(key, new Subhistory<>(initial, moves))));
    // A hard key should not hold up the violation that an easier one shows.
    for (long ticks : TICKS_PER_MOVE_IN_TRIALS) {
      if (open.size() > 1 && !isFinal(verdict)) {
        verdict = worse(verdict, decideAll(open, problem -> ticks * problem.size()));
      }
    }
    if (!isFinal(verdict)) {
      verdict = worse(verdict, decideAll(open, problem -> Long.MAX_VALUE));
      for (KeyPartition<S> hard : open) {
        verdict = worse(verdict, new ObjectDecision.Undecided(String.valueOf(hard.stoppedBy)));
      }
    }
    return new ObjectDecision(
        verdict, modelName, methods, reading.checked(), overlaps.count(), reading.leftOut());
  }

  /** Whether the violation that was found needs no two calls at once. */
  boolean failedBeforeOverlap() {
    return convicted != null && failsBeforeOverlap(convicted);
  }

  private boolean failsBeforeOverlap(Subhistory<S> problem) {
    return solve(problem.until(overlaps.first() - 1)).illegalPart() != null;
  }

  /** Solves the partitions side by side, and leaves in the list those that got no answer. */
  private Verdict decideAll(List<KeyPartition<S>> open, ToLongFunction<Subhistory<S>> ticks) {
    (subject.history().size() < FEWEST_CALLS_IN_PARALLEL ? open.stream() : open.parallelStream())
        .forEach(partition -> partition.solve(budget, ticks.applyAsLong(partition.problem)));
    Verdict verdict = HOLDS;
    for (KeyPartition<S> partition : open) {
      SubhistorySolver.Answer<S> answer = partition.answer;
      if (answer != null) {
        methods.add(answer.method());
        if (answer.illegalPart() != null) {
          verdict = worse(verdict, judge(partition, answer, verdict));
        }
      }
    }
    open.removeIf(partition -> partition.answer != null);
    return verdict;
  }

  /** Once a violation is found, the other keys matter only if they discredit the model. */
  private Verdict judge(
      KeyPartition<S> partition, SubhistorySolver.Answer<S> illegal, Verdict soFar) {
    if (isFinal(soFar) && !(guessed && soFar instanceof ObjectDecision.Violated)) {
      return soFar;
    }
    try {
      List<UncertainInterval> doubts = reading.doubtsAbout(partition.key);
      if (doubts.isEmpty()) {
        return convict(partition.problem, illegal, soFar);
      }
      for (Subhistory<S> trusted :
          UncertainInterval.between(doubts, partition.problem, model.anything())) {
        SubhistorySolver.Answer<S> answer = solve(trusted);
        if (answer.illegalPart() != null) {
          return convict(trusted, answer, soFar);
        }
      }
      return doubts.stream()
          .map(UncertainInterval::reason)
          .filter(Objects::nonNull)
          .findFirst()
          .<Verdict>map(ObjectDecision.Undecided::new)
          .orElse(HOLDS);
    } catch (Budget.Exhausted spent) {
      return new ObjectDecision.Undecided(spent.reason());
    }
  }

  private Verdict convict(
      Subhistory<S> trusted, SubhistorySolver.Answer<S> illegal, Verdict soFar) {
    Verdict excuse =
        guessed ? ObjectCheck.excuse(subject, modelName, () -> failsBeforeOverlap(trusted)) : null;
    if (excuse != null) {
      return excuse;
    }
    if (soFar instanceof ObjectDecision.Violated) {
      return soFar;
    }
    convicted = trusted;
    Subhistory<S> part = Objects.requireNonNull(illegal.illegalPart());
    Subhistory<S> small =
        widened(CounterexampleShrinker.shrink(model, part, illegal.endsAtFault(), budget));
    return new ObjectDecision.Violated(
        new CounterexampleBuilder<>(model, subject.history(), small).counterexample());
  }

  /** The problem in the model's own states, which an explanation can show. */
  private Subhistory<S> widened(Subhistory<S> problem) {
    if (narrowed.equals(model)) {
      return problem;
    }
    List<TimedStep<S>> moves = new ArrayList<>();
    for (TimedStep<S> move : problem.moves()) {
      moves.add(move.doing(model.semantics(subject.history().get(move.row())).steps().get(0)));
    }
    return new Subhistory<>(problem.initial(), moves);
  }

  private SubhistorySolver.Answer<S> solve(Subhistory<S> problem) {
    SubhistorySolver.Answer<S> answer = SubhistorySolver.solve(problem, budget.meter());
    methods.add(answer.method());
    return answer;
  }

  private static boolean isFinal(Verdict verdict) {
    return verdict instanceof ObjectDecision.Violated
        || verdict instanceof ObjectDecision.ModelMismatch;
  }

  private static Verdict worse(Verdict first, Verdict second) {
    return rank(second) > rank(first) ? second : first;
  }

  private static int rank(Verdict verdict) {
    if (verdict instanceof ObjectDecision.ModelMismatch) {
      return 3;
    }
    return verdict instanceof ObjectDecision.Violated
        ? 2
        : verdict instanceof ObjectDecision.Undecided ? 1 : 0;
  }
}
