package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.replay.Replayer;
import dev.lintrace.checker.analysis.linearizability.replay.Sandbox;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.analysis.linearizability.replay.State;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Holds;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Misfit;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Undecided;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Verdict;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Violated;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Misfits;
import dev.lintrace.checker.spec.Usage;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.TracedClass;
import java.net.URL;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;

/** Holds the objects of one class against that class on one thread. Safe for many threads. */
public final class SelfCheck {
  /** Among a decision's methods, where the class itself fails to explain the calls too. */
  public static final String CONFIRMED = "replay";

  // A second opinion must not cost much more than the first, which may have been a monitor's.
  private static final int SECOND_OPINION_CALLS = 20_000;
  private static final long SECOND_OPINION_WORK = 5_000_000;

  private static final CheckSettings NAMED = new CheckSettings(SelfModel.NAME, false, m -> false);

  private final TracedClass type;
  private final CheckSettings settings;
  private final Replayer replayer;
  private final Sandbox sandbox = new Sandbox();

  public SelfCheck(TracedClass type, CheckSettings settings, URL[] classPath) {
    this.type = type;
    this.settings = settings;
    replayer = new Replayer(type.name(), classPath);
  }

  public Decision decide(ObjectHistory subject, Budget budget) {
    return decide(subject, budget, Long.MAX_VALUE);
  }

  /** The better of a guessed model's decision and the class's own. */
  public Decision reconsider(Decision guessed, ObjectHistory subject, Budget budget) {
    return reconsider(guessed, subject, work -> decide(subject, budget, work));
  }

  /** The same, given the class's own decision for each bound on the work. */
  public static Decision reconsider(
      Decision guessed, ObjectHistory subject, LongFunction<Decision> self) {
    TracedClass type = Objects.requireNonNull(subject.type());
    Verdict verdict = guessed.verdict();
    if (verdict instanceof Holds) {
      return guessed;
    }
    if (verdict instanceof Misfit
        || guessed.model() == null
        || verdict.equals(ObjectCheck.OWN_ORDER)
        || (verdict instanceof Undecided && Misfits.reason(type, subject.origin()) != null)) {
      Decision own = self.apply(Long.MAX_VALUE);
      boolean decided = own.verdict() instanceof Holds || own.verdict() instanceof Violated;
      return decided || guessed.model() == null ? own : guessed;
    }
    if (subject.stretches().calls() > SECOND_OPINION_CALLS) {
      return guessed;
    }
    Decision own = self.apply(SECOND_OPINION_WORK);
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

  private Decision decide(ObjectHistory subject, Budget budget, long work) {
    if (!(subject.origin() instanceof ObjectOrigin.Constructed origin)) {
      return ObjectCheck.undecided(
          SelfModel.NAME, "its construction was not recorded, so it cannot be replayed");
    }
    try {
      try {
        // Most rounds need only cached effects, and a change of threads costs more than they do.
        return replay(subject, origin, budget, work);
      } catch (Replayer.Uncached e) {
        return sandbox.run(() -> replay(subject, origin, budget, work), budget);
      }
    } catch (Budget.Spent spent) {
      return ObjectCheck.undecided(SelfModel.NAME, spent.reason());
    }
  }

  private Decision replay(
      ObjectHistory subject, ObjectOrigin.Constructed origin, Budget budget, long work) {
    Usage usage = Usage.of(subject, settings.strict());
    SelfModel model =
        new SelfModel(replayer, origin, subject.history(), usage, settings.ignored(), budget, work);
    Inquiry<State> inquiry = new Inquiry<>(subject, SelfModel.NAME, model, NAMED, budget);
    Decision found = inquiry.decide(model.empty());
    Verdict verdict = found.verdict();
    String doubt = model.doubtOfSuccess();
    if (verdict instanceof Holds && doubt != null) {
      verdict = new Undecided(doubt);
    } else if (verdict instanceof Violated) {
      boolean alone = inquiry.failedBeforeOverlap();
      doubt = model.doubtOfFailure();
      if (doubt != null) {
        verdict = new Undecided("no replay on one thread explains the calls, but " + doubt);
      } else if (alone) {
        verdict =
            new Misfit(
                type.name()
                    + " differed from its own replay before any calls overlapped, so it depends on"
                    + " something that was not recorded; name a model with --model");
      }
    }
    return with(found, verdict, found.methods());
  }

  private static Decision with(Decision old, Verdict verdict, Set<String> methods) {
    return new Decision(
        verdict, old.model(), methods, old.checked(), old.overlapping(), old.leftOut());
  }
}
