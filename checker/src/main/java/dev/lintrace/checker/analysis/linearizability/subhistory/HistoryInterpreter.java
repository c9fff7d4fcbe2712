package dev.lintrace.checker.analysis.linearizability.subhistory;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns calls into what a model says of them: timed steps, uncertain intervals, and counts of the
 * calls that are left unchecked.
 */
public final class HistoryInterpreter<S> {
  private final Model<S> model;
  private final Predicate<Method> ignored;
  private final List<TimedStep<S>> steps = new ArrayList<>();
  private final List<UncertainInterval> intervals = new ArrayList<>();
  private final Map<String, Long> leftOut = new TreeMap<>();
  private final CallOverlaps overlaps = new CallOverlaps();
  private long checked;
  private boolean splitsByKey = true;
  private @Nullable String unexplained;

  public HistoryInterpreter(Model<S> model, Predicate<Method> ignored) {
    this.model = model;
    this.ignored = ignored;
  }

  /** Interprets a whole history at once. */
  public HistoryInterpreter(
      Model<S> model, History history, Predicate<Method> ignored, WorkMeter meter) {
    this(model, ignored);
    int[] rows = history.rowsByStart();
    for (int i = 0; i < rows.length; i++) {
      meter.step();
      add(rows[i], history.get(rows[i]), CallOverlaps.nextStart(history, rows, i));
    }
  }

  /** Calls must come in the order of their starts, each with the start of the next. */
  public void add(int row, Operation call, long nextStart) {
    boolean overlapped = overlaps.add(call.start(), call.end(), nextStart);
    if (ignored.test(call.method())) {
      ignore(call, model.semantics(call.unfinished()));
    } else {
      read(row, call, model.semantics(call), overlapped);
    }
  }

  /**
   * Hands over the uncertain intervals and then the steps so far, and forgets them. The counts
   * stay.
   */
  public void drain(Consumer<UncertainInterval> toIntervals, Consumer<TimedStep<S>> toSteps) {
    // Plain loops: through the shared forEach, the JIT compiles the whole check several times over.
    for (int i = 0; i < intervals.size(); i++) {
      toIntervals.accept(intervals.get(i));
    }
    intervals.clear();
    for (int i = 0; i < steps.size(); i++) {
      toSteps.accept(steps.get(i));
    }
    steps.clear();
  }

  /** The steps by key, or all under {@link Step#WHOLE} if some concern the whole object. */
  public Map<@Nullable Object, List<TimedStep<S>>> partitions() {
    if (!splitsByKey) {
      return Map.of(Step.WHOLE, steps);
    }
    Map<@Nullable Object, List<TimedStep<S>>> byKey = new LinkedHashMap<>();
    for (TimedStep<S> step : steps) {
      byKey.computeIfAbsent(step.transition().key(), key -> new ArrayList<>(4)).add(step);
    }
    return byKey;
  }

  /** Sorted by their starts. */
  public List<UncertainInterval> uncertainIntervalsOf(@Nullable Object partition) {
    return intervals.stream().filter(interval -> interval.concerns(partition)).toList();
  }

  /** When two calls first ran at once, or {@link Operation#NEVER}. */
  public long firstOverlap() {
    return overlaps.first();
  }

  /** The verdict if all steps are linearizable: undecided if the model cannot explain some call. */
  public ObjectDecision.Verdict verdictIfLegal() {
    return unexplained == null
        ? new ObjectDecision.Holds()
        : new ObjectDecision.Undecided(unexplained);
  }

  /** This verdict, with the counts of the calls so far. */
  public ObjectDecision decision(
      ObjectDecision.Verdict verdict, String modelName, Set<String> methods) {
    return new ObjectDecision(verdict, modelName, methods, checked, overlaps.count(), leftOut);
  }

  private void read(int row, Operation call, Semantics<S> semantics, boolean overlapped) {
    for (Step<S> step : semantics.steps()) {
      if (!(call.isPending() && step.onlyReads())) {
        steps.add(new TimedStep<>(row, step, call.start(), call.end(), call.isPending()));
        splitsByKey &= step.key() != Step.WHOLE;
      }
    }
    if (semantics.note() != null
        && (semantics.steps().isEmpty() || semantics.trust() == Trust.FULL)) {
      leaveOut(call, semantics.note());
    } else {
      checked++;
    }
    Trust trust = semantics.trust();
    if (trust == Trust.FULL || (trust == Trust.WHEN_ALONE && !overlapped && !call.isPending())) {
      return;
    }
    String what = call.name() + " (" + semantics.note() + ")";
    String advice = "; --ignore " + call.name() + " checks the rest";
    if (trust == Trust.NONE && unexplained == null) {
      unexplained = "the model does not explain " + what + advice;
    }
    long to = trust == Trust.NEVER_AGAIN ? Operation.NEVER : call.end();
    String reason = "no order explains the calls, but " + what + " may be the cause" + advice;
    intervals.add(new UncertainInterval(call.start(), to, Step.WHOLE, reason.intern()));
  }

  private void ignore(Operation call, Semantics<S> semantics) {
    leaveOut(call, "--ignore");
    List<Step<S>> steps = semantics.steps();
    if (semantics.trust() != Trust.FULL) {
      long to = semantics.trust() == Trust.NEVER_AGAIN ? Operation.NEVER : call.end();
      intervals.add(new UncertainInterval(call.start(), to, Step.WHOLE, null));
    } else if (!steps.stream().allMatch(Step::onlyReads)) {
      Object key = steps.size() == 1 ? steps.get(0).key() : Step.WHOLE;
      intervals.add(new UncertainInterval(call.start(), call.end(), key, null));
    }
  }

  private void leaveOut(Operation call, String why) {
    leftOut.merge(call.name() + " (" + why + ")", 1L, Long::sum);
  }
}
