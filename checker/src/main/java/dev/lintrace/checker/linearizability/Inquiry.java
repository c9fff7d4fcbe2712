package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.history.Subject;
import dev.lintrace.checker.history.TracedClass;
import dev.lintrace.checker.linearizability.Decision.Verdict;
import dev.lintrace.checker.model.Misfits;
import dev.lintrace.checker.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The check of one object against one model. Each partition is first solved on the model's best
 * guesses. If that fails, it is a violation only if it also fails away from every doubt, and only
 * if the model itself is beyond doubt.
 */
final class Inquiry<S> {
  private static final Verdict HOLDS = new Decision.Holds();

  private final Subject subject;
  private final String modelName;
  private final Model<S> model;
  private final boolean guessed;
  private final Budget budget;
  private final Overlaps overlaps;
  private final Reading<S> reading;
  private final Set<String> methods = new TreeSet<>();

  Inquiry(
      Subject subject, String modelName, Model<S> model, CheckSettings settings, Budget budget) {
    this.subject = subject;
    this.modelName = modelName;
    this.model = model;
    this.guessed = settings.model() == null;
    this.budget = budget;
    overlaps = new Overlaps(subject.history());
    reading = new Reading<>(model, subject.history(), overlaps, settings.ignored(), budget.meter());
  }

  Decision decide(S initial) {
    String unexplained = reading.unexplained();
    Verdict verdict = unexplained == null ? HOLDS : new Decision.Undecided(unexplained);
    for (Map.Entry<@Nullable Object, List<Move<S>>> partition : reading.partitions().entrySet()) {
      // Once a violation is found, the other keys matter only if they discredit the model.
      boolean violated = verdict instanceof Decision.Violated;
      Problem<S> problem = new Problem<>(initial, partition.getValue());
      if (violated && !guessed) {
        break;
      }
      if (budget.expired()) {
        verdict = verdict.equals(HOLDS) ? new Decision.Undecided(Budget.OUT_OF_TIME) : verdict;
        break;
      }
      Verdict found =
          decide(violated ? problem.until(overlaps.first() - 1) : problem, partition.getKey());
      if (rank(found) > rank(verdict)) {
        verdict = found;
      }
      if (verdict instanceof Decision.Misfit) {
        break;
      }
    }
    return new Decision(
        verdict, modelName, methods, reading.checked(), overlaps.count(), reading.leftOut());
  }

  private Verdict decide(Problem<S> problem, @Nullable Object key) {
    try {
      Problem<S> illegal = illegalPart(problem);
      if (illegal == null) {
        return HOLDS;
      }
      List<Doubt> doubts = reading.doubtsAbout(key);
      if (doubts.isEmpty()) {
        return convict(illegal);
      }
      for (Problem<S> trusted : Doubt.between(doubts, problem, model.anything())) {
        illegal = illegalPart(trusted);
        if (illegal != null) {
          return convict(illegal);
        }
      }
      return doubts.stream()
          .map(Doubt::reason)
          .filter(Objects::nonNull)
          .findFirst()
          .<Verdict>map(Decision.Undecided::new)
          .orElse(HOLDS);
    } catch (Budget.Spent spent) {
      return new Decision.Undecided(spent.reason());
    }
  }

  private Verdict convict(Problem<S> illegal) {
    TracedClass type = subject.type();
    if (guessed && type != null) {
      String advice = ", so the " + modelName + " model may not fit; name one with --model";
      String byDesign = Misfits.reason(type, subject.origin());
      if (byDesign != null) {
        return new Decision.Undecided(type.name() + " " + byDesign + advice);
      }
      if (illegalPart(illegal.until(overlaps.first() - 1)) != null) {
        return new Decision.Misfit(
            type.name() + " broke its model before any calls overlapped" + advice);
      }
    }
    Problem<S> small = Shrinker.shrink(model, illegal, budget);
    return new Decision.Violated(new Explainer<>(model, subject.history(), small).counterexample());
  }

  private @Nullable Problem<S> illegalPart(Problem<S> problem) {
    Solver.Answer<S> answer = Solver.solve(problem, budget.meter());
    methods.add(answer.method());
    return answer.illegalPart();
  }

  private static int rank(Verdict verdict) {
    if (verdict instanceof Decision.Misfit) {
      return 3;
    }
    return verdict instanceof Decision.Violated ? 2 : verdict instanceof Decision.Undecided ? 1 : 0;
  }
}
