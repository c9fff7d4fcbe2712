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

/** Holds the objects of one class against that class on one thread. Safe for many threads. */
public final class SelfModelCheck {
  /** Among a decision's methods, where the class itself fails to explain the calls too. */
  public static final String CONFIRMED = "replay";

  // A second opinion must not cost much more than the first, which may have been a monitor's.
  private static final int SECOND_OPINION_CALLS = 20_000;
  private static final long SECOND_OPINION_WORK = 5_000_000;

  private static final CheckSettings NAMED = new CheckSettings(SelfModel.NAME, false, m -> false);

  private final TracedClass type;
  private final CheckSettings settings;
  private final SequentialReplayer replayer;
  private final Sandbox sandbox = new Sandbox();

  public SelfModelCheck(TracedClass type, CheckSettings settings, URL[] classPath) {
    this.type = type;
    this.settings = settings;
    replayer = new SequentialReplayer(type.name(), classPath);
  }

  public ObjectDecision decide(ObjectHistory subject, Budget budget) {
    return decide(subject, budget, Long.MAX_VALUE);
  }

  /** The better of a guessed model's decision and the class's own. */
  public ObjectDecision reconsider(ObjectDecision guessed, ObjectHistory subject, Budget budget) {
    return reconsider(guessed, subject, work -> decide(subject, budget, work));
  }

  /** The same, given the class's own decision for each bound on the work. */
  public static ObjectDecision reconsider(
      ObjectDecision guessed, ObjectHistory subject, LongFunction<ObjectDecision> self) {
    TracedClass type = Objects.requireNonNull(subject.type());
    Verdict verdict = guessed.verdict();
    if (verdict instanceof Holds) {
      return guessed;
    }
    if (verdict instanceof ModelMismatch
        || guessed.model() == null
        || verdict.equals(ObjectCheck.OWN_ORDER)
        || (verdict instanceof Undecided
            && NonconformingClasses.reason(type, subject.origin()) != null)) {
      ObjectDecision own = self.apply(Long.MAX_VALUE);
      boolean decided = own.verdict() instanceof Holds || own.verdict() instanceof Violated;
      return decided || guessed.model() == null ? own : guessed;
    }
    if (subject.segments().calls() > SECOND_OPINION_CALLS) {
      return guessed;
    }
    ObjectDecision own = self.apply(SECOND_OPINION_WORK);
    if (own.verdict() instanceof Holds) {
      return own;
    }
    if (own.verdict() instanceof Violated && verdict instanceof Violated) {
      Set<String> methods = new TreeSet<>(guessed.methods());
      methods.add(CONFIRMED);
      return with(guessed, verdict, methods);
    }
    return guessed;
  }

  private ObjectDecision decide(ObjectHistory subject, Budget budget, long work) {
    if (!(subject.origin() instanceof ObjectOrigin.Constructed origin)) {
      return ObjectCheck.undecided(
          SelfModel.NAME, "its construction was not recorded, so it cannot be replayed");
    }
    try {
      try {
        // Most rounds need only cached effects, and a change of threads costs more than they do.
        return replay(subject, origin, budget, work);
      } catch (SequentialReplayer.Uncached e) {
        return sandbox.run(() -> replay(subject, origin, budget, work), budget);
      }
    } catch (Budget.Exhausted spent) {
      return ObjectCheck.undecided(SelfModel.NAME, spent.reason());
    }
  }

  private ObjectDecision replay(
      ObjectHistory subject, ObjectOrigin.Constructed origin, Budget budget, long work) {
    ModelContext usage = ModelContext.of(subject, settings.strict());
    SelfModel model =
        new SelfModel(replayer, origin, subject.history(), usage, settings.ignored(), budget, work);
    InMemoryCheck<ReplayState> inquiry =
        new InMemoryCheck<>(subject, SelfModel.NAME, model, NAMED, budget);
    ObjectDecision found = inquiry.decide(model.empty());
    Verdict verdict = found.verdict();
    String doubt = model.whyPassIsUnproven();
    if (verdict instanceof Holds && doubt != null) {
      verdict = new Undecided(doubt);
    } else if (verdict instanceof Violated) {
      boolean alone = inquiry.failedBeforeOverlap();
      doubt = model.whyViolationIsUnproven();
      if (doubt != null) {
        verdict = new Undecided("no replay on one thread explains the calls, but " + doubt);
      } else if (alone) {
        verdict =
            new ModelMismatch(
                type.name()
                    + " differed from its own replay before any calls overlapped, so it depends on"
                    + " something that was not recorded; name a model with --model");
      }
    }
    return with(found, verdict, found.methods());
  }

  private static ObjectDecision with(ObjectDecision old, Verdict verdict, Set<String> methods) {
    return new ObjectDecision(
        verdict, old.model(), methods, old.checked(), old.overlapping(), old.leftOut());
  }
}
