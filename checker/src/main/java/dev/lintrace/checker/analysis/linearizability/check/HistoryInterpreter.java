package dev.lintrace.checker.analysis.linearizability.check;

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
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A history as a model reads it: moves, doubts, and the calls that are left out. */
final class HistoryInterpreter<S> {
  private final Model<S> model;
  private final Predicate<Method> ignored;
  private final List<TimedStep<S>> moves = new ArrayList<>();
  private final List<UncertainInterval> doubts = new ArrayList<>();
  private final Map<String, Long> leftOut = new TreeMap<>();
  private long checked;
  private boolean splitsByKey = true;
  private @Nullable String unexplained;

  HistoryInterpreter(Model<S> model, Predicate<Method> ignored) {
    this.model = model;
    this.ignored = ignored;
  }

  HistoryInterpreter(
      Model<S> model,
      History history,
      CallOverlaps overlaps,
      Predicate<Method> ignored,
      WorkMeter meter) {
    this(model, ignored);
    for (int row : overlaps.rowsByStart()) {
      meter.step();
      add(row, history.get(row), overlaps.includes(row));
    }
  }

  /** Calls must come in the order of their starts. */
  void add(int row, Operation call, boolean overlapped) {
    if (ignored.test(call.method())) {
      ignore(call, model.semantics(call.unfinished()));
    } else {
      read(row, call, model.semantics(call), overlapped);
    }
  }

  /** Hands over the doubts and then the moves so far, and forgets them. The counts stay. */
  void drain(Consumer<UncertainInterval> doubted, Consumer<TimedStep<S>> moved) {
    doubts.forEach(doubted);
    doubts.clear();
    moves.forEach(moved);
    moves.clear();
  }

  /** The moves by key, or all under {@link Step#WHOLE} if some concern the whole object. */
  Map<@Nullable Object, List<TimedStep<S>>> partitions() {
    if (!splitsByKey) {
      return Map.of(Step.WHOLE, moves);
    }
    Map<@Nullable Object, List<TimedStep<S>>> byKey = new LinkedHashMap<>();
    for (TimedStep<S> move : moves) {
      byKey.computeIfAbsent(move.step().key(), key -> new ArrayList<>(4)).add(move);
    }
    return byKey;
  }

  /** Sorted by their starts. */
  List<UncertainInterval> doubtsAbout(@Nullable Object partition) {
    return doubts.stream().filter(doubt -> doubt.concerns(partition)).toList();
  }

  long checked() {
    return checked;
  }

  Map<String, Long> leftOut() {
    return leftOut;
  }

  /** Why the object cannot be called correct even if an order explains its moves, if so. */
  @Nullable String unexplained() {
    return unexplained;
  }

  private void read(int row, Operation call, Semantics<S> meaning, boolean overlapped) {
    for (Step<S> step : meaning.steps()) {
      if (!(call.isPending() && step.onlyReads())) {
        moves.add(new TimedStep<>(row, step, call.start(), call.end(), call.isPending()));
        splitsByKey &= step.key() != Step.WHOLE;
      }
    }
    if (meaning.note() != null && (meaning.steps().isEmpty() || meaning.trust() == Trust.FULL)) {
      leaveOut(call, meaning.note());
    } else {
      checked++;
    }
    Trust trust = meaning.trust();
    if (trust == Trust.FULL || (trust == Trust.WHEN_ALONE && !overlapped && !call.isPending())) {
      return;
    }
    String what = call.name() + " (" + meaning.note() + ")";
    String advice = "; --ignore " + call.name() + " checks the rest";
    if (trust == Trust.NONE && unexplained == null) {
      unexplained = "the model does not explain " + what + advice;
    }
    long to = trust == Trust.NEVER_AGAIN ? Operation.NEVER : call.end();
    String reason = "no order explains the calls, but " + what + " may be the cause" + advice;
    doubts.add(new UncertainInterval(call.start(), to, Step.WHOLE, reason.intern()));
  }

  private void ignore(Operation call, Semantics<S> meaning) {
    leaveOut(call, "--ignore");
    List<Step<S>> steps = meaning.steps();
    if (meaning.trust() != Trust.FULL) {
      long to = meaning.trust() == Trust.NEVER_AGAIN ? Operation.NEVER : call.end();
      doubts.add(new UncertainInterval(call.start(), to, Step.WHOLE, null));
    } else if (!steps.stream().allMatch(Step::onlyReads)) {
      Object key = steps.size() == 1 ? steps.get(0).key() : Step.WHOLE;
      doubts.add(new UncertainInterval(call.start(), call.end(), key, null));
    }
  }

  private void leaveOut(Operation call, String why) {
    leftOut.merge(call.name() + " (" + why + ")", 1L, Long::sum);
  }
}
