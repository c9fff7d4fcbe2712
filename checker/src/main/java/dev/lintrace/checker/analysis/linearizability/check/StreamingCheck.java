package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.check.StreamingPass.Obstacle;
import dev.lintrace.checker.analysis.linearizability.check.StreamingPass.Stuck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Undecided;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Verdict;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.trace.history.ObjectHistory;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An {@link InMemoryCheck} into a map or set whose history stays on disk. It passes over time with
 * a {@link PerKeyChecker} for each key, so memory follows the keys and the threads, and not the
 * calls.
 *
 * <p>One pass decides most histories. A move on all keys takes another, with all keys in one lane.
 * If the model's best guesses fail and there are doubts, a wary pass looks between the doubts.
 */
final class StreamingCheck<S> {
  static final String METHOD = "streaming sweep";

  private static final String MANY_KEYS =
      "the object has too many keys for the heap; raise -Xmx, or record shorter rounds";
  private static final String MANY_ORDERS =
      "too many calls overlap in a history that does not fit the heap;"
          + " raise -Xmx, or record shorter rounds or fewer threads";

  /**
   * What an {@link InMemoryCheck} needs for a call, and a pass for a key, with room for the
   * searches.
   */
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

  StreamingCheck(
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
    room = budget.bytes() / BYTES_EACH;
    fits = subject.segments().calls() <= room;
  }

  static boolean suits(ObjectHistory subject, Model<?> model) {
    return model.hasKeys() && subject.segments().count() > 1;
  }

  /** Null if the lanes cannot decide a history that fits the heap. */
  @Nullable ObjectDecision decide(S initial) {
    HistoryInterpreter<S> reading = new HistoryInterpreter<>(model, settings.ignored());
    StreamingPass<S> guesses = lanes(initial, true);
    long overlapping;
    try (SegmentReader passage = new SegmentReader(subject.segments())) {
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
    return new ObjectDecision(
        verdict, modelName, Set.of(METHOD), reading.checked(), overlapping, reading.leftOut());
  }

  /** It goes on to the end for the counts, unless the time runs out after a conviction. */
  private void firstPass(
      SegmentReader passage, HistoryInterpreter<S> reading, StreamingPass<S> lanes, S initial) {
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
    } catch (Budget.Exhausted spent) {
      if (conviction == null || !budget.expired()) {
        throw spent;
      }
    }
  }

  private @Nullable Verdict judge(StreamingPass<S> firstGuesses, S initial) {
    StreamingPass<S> guesses =
        needsOneLane(firstGuesses) ? pass(initial, false, false) : firstGuesses;
    Obstacle obstacle = guesses.stuck() == null ? guesses.obstacle() : null;
    if (guesses.stuck() == null && obstacle == null) {
      return new Holds();
    }
    if (doubted) {
      StreamingPass<S> wary = pass(initial, true, true);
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

  private static boolean needsOneLane(StreamingPass<?> lanes) {
    return lanes.stuck() == null && lanes.obstacle() == Obstacle.WHOLE_MOVE;
  }

  /** A wary pass forgets the contents at each doubt, and any other ignores doubts. */
  private StreamingPass<S> pass(S initial, boolean byKey, boolean wary) {
    StreamingPass<S> lanes = lanes(initial, byKey);
    HistoryInterpreter<S> reading = new HistoryInterpreter<>(model, settings.ignored());
    S anything = Objects.requireNonNull(model.anything());
    Consumer<UncertainInterval> doubts = wary ? doubt -> lanes.doubt(doubt, anything) : doubt -> {};
    try (SegmentReader passage = new SegmentReader(subject.segments())) {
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
  private int advance(
      SegmentReader passage,
      HistoryInterpreter<S> reading,
      StreamingPass<S> lanes,
      Consumer<UncertainInterval> doubts) {
    Consumer<TimedStep<S>> moves = lanes::begin;
    int calls =
        passage.read(
            (call, overlapped) -> {
              reading.add(0, call, overlapped);
              reading.drain(doubts, moves);
            });
    lanes.settle(passage.nextStart());
    return calls;
  }

  private StreamingPass<S> lanes(S initial, boolean byKey) {
    WorkMeter meter = budget.meter();
    meter.limitIfUntimed((int) Math.min(subject.segments().calls(), Integer.MAX_VALUE));
    int mostSituations = fits ? MOST_SITUATIONS_IF_IT_FITS : MOST_SITUATIONS;
    return new StreamingPass<>(
        initial, new PerKeyChecker.Bench<>(meter, mostSituations), byKey, room);
  }

  private void note(UncertainInterval doubt) {
    doubted = true;
    firstDoubt = firstDoubt == null ? doubt.reason() : firstDoubt;
  }

  private Verdict convict(Stuck stuck, SegmentReader passage, S initial) {
    Verdict excuse =
        settings.model() == null
            ? ObjectCheck.excuse(subject, modelName, () -> stuck.at() < passage.firstOverlap())
            : null;
    if (excuse != null) {
      return excuse;
    }
    ViolationConfirmer<S> excerpt =
        new ViolationConfirmer<>(subject.segments(), model, settings.ignored(), room, budget);
    return new Violated(excerpt.explain(stuck, passage.spans(), initial));
  }
}
