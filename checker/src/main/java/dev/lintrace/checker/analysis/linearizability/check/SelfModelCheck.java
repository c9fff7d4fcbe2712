package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.ModelMismatch;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Undecided;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Verdict;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.analysis.linearizability.replay.ReplayState;
import dev.lintrace.checker.analysis.linearizability.replay.Sandbox;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.analysis.linearizability.replay.SequentialReplayer;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask.ModelSource;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.NonconformingClasses;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.TracedClass;
import java.net.URL;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;

/**
 * Checks the objects of one class against that class, replayed on one thread. Safe for many
 * threads.
 */
public final class SelfModelCheck {
  /** Among a decision's methods, where the class itself fails to explain the calls too. */
  public static final String CONFIRMED = "replay";

  // A second opinion must not cost much more than the first, which may have been a monitor's.
  private static final int SECOND_OPINION_CALLS = 20_000;
  private static final long SECOND_OPINION_WORK = 5_000_000;

  private final CheckSettings settings;
  private final SequentialReplayer replayer;
  private final Sandbox sandbox = new Sandbox();

  public SelfModelCheck(TracedClass type, CheckSettings settings, URL[] classPath) {

    this.settings = settings;
    replayer = new SequentialReplayer(type.name(), classPath);
  }

  public ObjectDecision decide(ObjectHistory object, Budget budget) {
    return decide(object, budget, Long.MAX_VALUE);
  }

  /** The better of a guessed model's decision and the class's own. */
  public ObjectDecision reconsider(ObjectDecision guessed, ObjectHistory object, Budget budget) {
    return reconsider(guessed, object, work -> decide(object, budget, work));
  }

  /** The same, given the class's own decision for each bound on the work. */
  public static ObjectDecision reconsider(
      ObjectDecision guessed, ObjectHistory object, LongFunction<ObjectDecision> self) {
    TracedClass type = Objects.requireNonNull(object.type());
    Verdict verdict = guessed.verdict();
    if (verdict instanceof Holds) {
      return guessed;
    }
    if (verdict instanceof ModelMismatch
        || guessed.model() == null
        || verdict.equals(ObjectCheck.OWN_ORDER)
        || (verdict instanceof Undecided
            && NonconformingClasses.reason(type, object.origin()) != null)) {
      ObjectDecision own = self.apply(Long.MAX_VALUE);
      boolean decided = own.verdict() instanceof Holds || own.verdict() instanceof Violated;
      return decided || guessed.model() == null ? own : guessed;
    }
    if (object.segments().calls() > SECOND_OPINION_CALLS) {
      return guessed;
    }
    ObjectDecision own = self.apply(SECOND_OPINION_WORK);
    if (own.verdict() instanceof Holds) {
      return own;
    }
    if (own.verdict() instanceof Violated && verdict instanceof Violated) {
      Set<String> methods = new TreeSet<>(guessed.methods());
      methods.add(CONFIRMED);
      return new ObjectDecision(
          verdict,
          guessed.model(),
          methods,
          guessed.checked(),
          guessed.overlapping(),
          guessed.leftOut());
    }
    return guessed;
  }

  private ObjectDecision decide(ObjectHistory object, Budget budget, long work) {
    if (!(object.origin() instanceof ObjectOrigin.Constructed origin)) {
      return ObjectCheck.undecided(
          SelfModel.NAME, "its construction was not recorded, so it cannot be replayed");
    }
    try {
      try {
        // Most rounds need only cached effects, and a change of threads costs more than they do.
        return replay(object, origin, budget, work);
      } catch (SequentialReplayer.Uncached e) {
        return sandbox.run(() -> replay(object, origin, budget, work), budget);
      }
    } catch (Budget.Exhausted exhausted) {
      return ObjectCheck.undecided(SelfModel.NAME, exhausted.reason());
    }
  }

  private ObjectDecision replay(
      ObjectHistory object, ObjectOrigin.Constructed origin, Budget budget, long work) {
    ModelContext context = ModelContext.of(object, settings.strict());
    SelfModel model =
        new SelfModel(
            replayer, origin, object.history(), context, settings.ignored(), budget, work);
    CheckTask<ReplayState> task =
        new CheckTask<>(
            object, SelfModel.NAME, model, ModelSource.REPLAYED, method -> false, budget);
    ObjectDecision found = new InMemoryCheck<>(task).decide(model.empty());
    if (found.verdict() instanceof Undecided) {
      return found;
    }
    boolean holds = found.verdict() instanceof Holds;
    String unproven = holds ? model.whyPassIsUnproven() : model.whyViolationIsUnproven();
    String preface = holds ? "" : "no replay on one thread explains the calls, but ";
    return unproven == null ? found : found.with(new Undecided(preface + unproven));
  }
}
