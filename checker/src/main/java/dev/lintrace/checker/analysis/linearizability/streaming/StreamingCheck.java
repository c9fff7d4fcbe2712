package dev.lintrace.checker.analysis.linearizability.streaming;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Undecided;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Verdict;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.analysis.linearizability.streaming.StreamingPass.Obstacle;
import dev.lintrace.checker.analysis.linearizability.streaming.StreamingPass.Stuck;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask;
import dev.lintrace.checker.analysis.linearizability.subhistory.HistoryInterpreter;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.analysis.linearizability.subhistory.UncertainInterval;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks a map or a set whose history stays on disk. It passes over time with a {@link
 * PerKeyChecker} for each key, so memory grows with the keys and the threads, and not with the
 * calls.
 *
 * <p>One pass decides most histories. A step on all keys takes another pass, with one checker for
 * them all. If the steps are illegal but there are uncertain intervals, a further pass looks for a
 * violation between those.
 */
public final class StreamingCheck<S> {
  static final String METHOD = "streaming sweep";

  private static final String MANY_KEYS =
      "the object has too many keys for the heap; raise -Xmx, or record shorter rounds";
  private static final String MANY_ORDERS =
      "too many calls overlap in a history that does not fit the heap;"
          + " raise -Xmx, or record shorter rounds or fewer threads";

  /** What an in-memory check needs for a call, and a pass for a key, with room for the searches. */
  private static final long BYTES_EACH = 800;

  private static final int MOST_CONFIGURATIONS = 1 << 14;

  /** Where the history fits the heap, the other methods may do better on a wide one. */
  private static final int MOST_CONFIGURATIONS_IF_IT_FITS = 1 << 8;

  private final CheckTask<S> task;
  private final SegmentedHistory segments;
  private final long capacity;
  private final boolean fits;
  private boolean uncertain;
  private @Nullable String firstReason;
  private @Nullable Verdict violation;

  public StreamingCheck(CheckTask<S> task) {
    this.task = task;
    segments = task.object().segments();
    capacity = task.budget().bytes() / BYTES_EACH;
    fits = segments.calls() <= capacity;
  }

  public static boolean suits(ObjectHistory object, Model<?> model) {
    return model.hasKeys() && object.segments().count() > 1;
  }

  /** Null if streaming cannot decide a history that fits the heap. */
  public @Nullable ObjectDecision decide(S initial) {
    HistoryInterpreter<S> interpreter = new HistoryInterpreter<>(task.model(), task.ignored());
    StreamingPass<S> first = newPass(initial, true);
    try (SegmentReader reader = new SegmentReader(segments)) {
      firstPass(reader, interpreter, first, initial);
    }
    Verdict verdict = violation == null ? decideAfter(first, initial) : violation;
    if (verdict == null) {
      return null;
    }
    Verdict ifLegal = interpreter.verdictIfLegal();
    if (ifLegal instanceof Undecided
        && (verdict instanceof Holds || verdict instanceof Undecided)) {
      verdict = ifLegal;
    }
    return interpreter.decision(verdict, task.modelName(), Set.of(METHOD));
  }

  /** It goes on to the end for the counts, unless the time runs out after a violation. */
  private void firstPass(
      SegmentReader reader, HistoryInterpreter<S> interpreter, StreamingPass<S> pass, S initial) {
    try {
      int calls;
      do {
        calls = advance(reader, interpreter, pass, this::noteUncertain);
        task.budget().progress().add(calls);
        Stuck stuck = pass.stuck();
        if (stuck != null && !uncertain && violation == null) {
          violation = confirm(stuck, reader, interpreter, initial);
        }
      } while (calls > 0);
    } catch (Budget.Exhausted exhausted) {
      if (violation == null || !task.budget().expired()) {
        throw exhausted;
      }
    }
  }

  private @Nullable Verdict decideAfter(StreamingPass<S> first, S initial) {
    StreamingPass<S> pass = needsOneChecker(first) ? run(initial, false, false) : first;
    Obstacle obstacle = pass.stuck() == null ? pass.obstacle() : null;
    if (pass.stuck() == null && obstacle == null) {
      return new Holds();
    }
    if (uncertain) {
      StreamingPass<S> between = run(initial, true, true);
      between = needsOneChecker(between) ? run(initial, false, true) : between;
      obstacle = obstacle == null ? between.obstacle() : obstacle;
    }
    if (violation != null) {
      return violation;
    } else if (obstacle == null) {
      return firstReason == null ? new Holds() : new Undecided(firstReason);
    } else if (fits) {
      return null;
    }
    return new Undecided(obstacle == Obstacle.MANY_KEYS ? MANY_KEYS : MANY_ORDERS);
  }

  private static boolean needsOneChecker(StreamingPass<?> pass) {
    return pass.stuck() == null && pass.obstacle() == Obstacle.WHOLE_STEP;
  }

  /** A pass between intervals forgets the state at each uncertain one; any other ignores them. */
  private StreamingPass<S> run(S initial, boolean byKey, boolean betweenIntervals) {
    StreamingPass<S> pass = newPass(initial, byKey);
    HistoryInterpreter<S> interpreter = new HistoryInterpreter<>(task.model(), task.ignored());
    S anything = Objects.requireNonNull(task.model().anything());
    Consumer<UncertainInterval> intervals =
        betweenIntervals ? interval -> pass.forget(interval, anything) : interval -> {};
    try (SegmentReader reader = new SegmentReader(segments)) {
      int calls;
      do {
        calls = advance(reader, interpreter, pass, intervals);
      } while (calls > 0 && !pass.isOver());
      Stuck stuck = pass.stuck();
      if (stuck != null && (betweenIntervals || !uncertain)) {
        violation = confirm(stuck, reader, interpreter, initial);
      }
    }
    return pass;
  }

  /** Takes the pass through the next segment, and says how many calls that has. */
  private int advance(
      SegmentReader reader,
      HistoryInterpreter<S> interpreter,
      StreamingPass<S> pass,
      Consumer<UncertainInterval> intervals) {
    Consumer<TimedStep<S>> steps = pass::begin;
    int calls =
        reader.read(
            (call, nextStart) -> {
              interpreter.add(0, call, nextStart);
              interpreter.drain(intervals, steps);
            });
    pass.advanceTo(reader.nextStart());
    return calls;
  }

  private StreamingPass<S> newPass(S initial, boolean byKey) {
    WorkMeter meter = task.budget().meter();
    meter.limitIfUntimed((int) Math.min(segments.calls(), Integer.MAX_VALUE));
    int mostConfigurations = fits ? MOST_CONFIGURATIONS_IF_IT_FITS : MOST_CONFIGURATIONS;
    return new StreamingPass<>(initial, meter, mostConfigurations, byKey, capacity);
  }

  private void noteUncertain(UncertainInterval interval) {
    uncertain = true;
    firstReason = firstReason == null ? interval.reason() : firstReason;
  }

  private Verdict confirm(
      Stuck stuck, SegmentReader reader, HistoryInterpreter<S> interpreter, S initial) {
    Verdict instead = task.inPlaceOfViolation(() -> stuck.at() < interpreter.firstOverlap());
    return instead != null
        ? instead
        : new Violated(
            new ViolationConfirmer<>(task, capacity).explain(stuck, reader.spans(), initial));
  }
}
