package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.search.Decision.Holds;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Undecided;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Verdict;
import dev.lintrace.checker.analysis.linearizability.search.Decision.Violated;
import dev.lintrace.checker.analysis.linearizability.search.Lanes.Obstacle;
import dev.lintrace.checker.analysis.linearizability.search.Lanes.Stuck;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.trace.history.ObjectHistory;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Inquiry} into a map or set whose history stays on disk. It passes over time with a
 * {@link Lane} for each key, so memory follows the keys and the threads, and not the calls.
 *
 * <p>One pass decides most histories. A move on all keys takes another, with all keys in one lane.
 * If the model's best guesses fail and there are doubts, a wary pass looks between the doubts.
 */
final class LongInquiry<S> {
  static final String METHOD = "streaming sweep";

  private static final String MANY_KEYS =
      "the object has too many keys for the heap; raise -Xmx, or record shorter rounds";
  private static final String MANY_ORDERS =
      "too many calls overlap in a history that does not fit the heap;"
          + " raise -Xmx, or record shorter rounds or fewer threads";

  /** What an {@link Inquiry} needs for a call, and a pass for a key, with room for the searches. */
  private static final long BYTES_EACH = 800;

  private static final int MOST_SITUATIONS = 1 << 14;

  /** Where the history fits the heap, the other methods may do better on a wide one. */
  private static final int MOST_SITUATIONS_IF_IT_FITS = 1 << 8;

  private final ObjectHistory subject;
  private final String modelName;
  private final Model<S> model;
  private final CheckSettings settings;
  private final Budget budget;
  private final long room;
  private final boolean fits;
  private boolean doubted;
  private @Nullable String firstDoubt;
  private @Nullable Verdict conviction;

  LongInquiry(
      ObjectHistory subject,
      String modelName,
      Model<S> model,
      CheckSettings settings,
      Budget budget) {
    this.subject = subject;
    this.modelName = modelName;
    this.model = model;
    this.settings = settings;
    this.budget = budget;
    room = Runtime.getRuntime().maxMemory() / BYTES_EACH;
    fits = subject.stretches().calls() <= room;
  }

  static boolean suits(ObjectHistory subject, Model<?> model) {
    return model.hasKeys() && subject.stretches().count() > 1;
  }

  /** Null if the lanes cannot decide a history that fits the heap. */
  @Nullable Decision decide(S initial) {
    Reading<S> reading = new Reading<>(model, settings.ignored());
    Lanes<S> guesses = lanes(initial, true);
    long overlapping;
    try (Passage passage = new Passage(subject.stretches())) {
      firstPass(passage, reading, guesses, initial);
      overlapping = passage.overlapping();
    }
    Verdict verdict = conviction;
    if (verdict == null) {
      verdict = judge(guesses, initial);
    }
    if (verdict == null) {
      return null;
    }
    String unexplained = reading.unexplained();
    if (unexplained != null && (verdict instanceof Holds || verdict instanceof Undecided)) {
      verdict = new Undecided(unexplained);
    }
    return new Decision(
        verdict, modelName, Set.of(METHOD), reading.checked(), overlapping, reading.leftOut());
  }

  /** It goes on to the end for the counts, unless the time runs out after a conviction. */
  private void firstPass(Passage passage, Reading<S> reading, Lanes<S> lanes, S initial) {
    try {
      int calls;
      do {
        calls = advance(passage, reading, lanes, this::note);
        budget.progress().add(calls);
        Stuck stuck = lanes.stuck();
        if (stuck != null && !doubted && conviction == null) {
          conviction = convict(stuck, passage, initial);
        }
      } while (calls > 0);
    } catch (Budget.Spent spent) {
      if (conviction == null || !budget.expired()) {
        throw spent;
      }
    }
  }

  private @Nullable Verdict judge(Lanes<S> firstGuesses, S initial) {
    Lanes<S> guesses = needsOneLane(firstGuesses) ? pass(initial, false, false) : firstGuesses;
    Obstacle obstacle = guesses.stuck() == null ? guesses.obstacle() : null;
    if (guesses.stuck() == null && obstacle == null) {
      return new Holds();
    }
    if (doubted) {
      Lanes<S> wary = pass(initial, true, true);
      wary = needsOneLane(wary) ? pass(initial, false, true) : wary;
      obstacle = obstacle == null ? wary.obstacle() : obstacle;
    }
    if (conviction != null) {
      return conviction;
    } else if (obstacle == null) {
      return firstDoubt == null ? new Holds() : new Undecided(firstDoubt);
    } else if (fits) {
      return null;
    }
    return new Undecided(obstacle == Obstacle.MANY_KEYS ? MANY_KEYS : MANY_ORDERS);
  }

  private static boolean needsOneLane(Lanes<?> lanes) {
    return lanes.stuck() == null && lanes.obstacle() == Obstacle.WHOLE_MOVE;
  }

  /** A wary pass forgets the contents at each doubt, and any other ignores doubts. */
  private Lanes<S> pass(S initial, boolean byKey, boolean wary) {
    Lanes<S> lanes = lanes(initial, byKey);
    Reading<S> reading = new Reading<>(model, settings.ignored());
    S anything = Objects.requireNonNull(model.anything());
    Consumer<Doubt> doubts = wary ? doubt -> lanes.doubt(doubt, anything) : doubt -> {};
    try (Passage passage = new Passage(subject.stretches())) {
      int calls;
      do {
        calls = advance(passage, reading, lanes, doubts);
      } while (calls > 0 && !lanes.isOver());
      Stuck stuck = lanes.stuck();
      if (stuck != null && (wary || !doubted)) {
        conviction = convict(stuck, passage, initial);
      }
    }
    return lanes;
  }

  /** Takes the lanes through the next stretch, and says how many calls that has. */
  private int advance(Passage passage, Reading<S> reading, Lanes<S> lanes, Consumer<Doubt> doubts) {
    Consumer<Move<S>> moves = lanes::begin;
    int calls =
        passage.read(
            (call, overlapped) -> {
              reading.add(0, call, overlapped);
              reading.drain(doubts, moves);
            });
    lanes.settle(passage.nextStart());
    return calls;
  }

  private Lanes<S> lanes(S initial, boolean byKey) {
    WorkMeter meter = budget.meter();
    meter.limitIfUntimed((int) Math.min(subject.stretches().calls(), Integer.MAX_VALUE));
    int mostSituations = fits ? MOST_SITUATIONS_IF_IT_FITS : MOST_SITUATIONS;
    return new Lanes<>(initial, new Lane.Bench<>(meter, mostSituations), byKey, room);
  }

  private void note(Doubt doubt) {
    doubted = true;
    firstDoubt = firstDoubt == null ? doubt.reason() : firstDoubt;
  }

  private Verdict convict(Stuck stuck, Passage passage, S initial) {
    Verdict excuse =
        settings.model() == null
            ? ObjectCheck.excuse(subject, modelName, () -> stuck.at() < passage.firstOverlap())
            : null;
    if (excuse != null) {
      return excuse;
    }
    Excerpt<S> excerpt =
        new Excerpt<>(subject.stretches(), model, settings.ignored(), room, budget);
    return new Violated(excerpt.explain(stuck, passage.spans(), initial));
  }
}
