package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.check.SegmentReader.Span;
import dev.lintrace.checker.analysis.linearizability.check.StreamingPass.Stuck;
import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Fetches the calls that led up to a stuck lane, and has the {@link SubhistorySolver} confirm that
 * they are illegal. It takes the last stretch, then the last two, four and so on, with the contents
 * before them unknown. So a counterexample never rests on the lanes alone.
 */
final class ViolationConfirmer<S> {
  private static final String TOO_LONG =
      "no order seems to explain the calls, but the proof needs more of them than fit the heap;"
          + " raise -Xmx, or record shorter rounds";

  private final SegmentedHistory stretches;
  private final Model<S> model;
  private final Predicate<Method> ignored;
  private final long mostCalls;
  private final Budget budget;

  ViolationConfirmer(
      SegmentedHistory stretches,
      Model<S> model,
      Predicate<Method> ignored,
      long mostCalls,
      Budget budget) {
    this.stretches = stretches;
    this.model = model;
    this.ignored = ignored;
    this.mostCalls = mostCalls;
    this.budget = budget;
  }

  Counterexample explain(Stuck stuck, List<Span> read, S initial) {
    List<Span> spans = read.stream().filter(span -> span.firstStart() <= stuck.at()).toList();
    for (int back = 1; ; back *= 2) {
      long wanted = back < spans.size() ? spans.get(spans.size() - back).firstStart() : 0;
      boolean all = back >= spans.size() || wanted <= stuck.doubtedUntil();
      long after = all ? stuck.doubtedUntil() : wanted - 1;
      History calls = new History();
      Subhistory<S> problem = new Subhistory<>(initial, gather(stuck, spans, after, calls));
      if (after != Long.MIN_VALUE) {
        problem = problem.from(after + 1, Objects.requireNonNull(model.anything()));
      }
      SubhistorySolver.Answer<S> answer =
          SubhistorySolver.solve(problem.until(stuck.at()), budget.meter());
      Subhistory<S> illegal = answer.illegalPart();
      if (illegal != null) {
        Subhistory<S> small =
            CounterexampleShrinker.shrink(model, illegal, answer.endsAtFault(), budget);
        return new CounterexampleBuilder<>(model, calls, small).counterexample();
      } else if (all) {
        throw new IllegalStateException("a lane is stuck in a legal history");
      }
    }
  }

  /** The partition's moves that end after a time. Their calls join the history. */
  private List<TimedStep<S>> gather(Stuck stuck, List<Span> spans, long after, History calls) {
    List<TimedStep<S>> moves = new ArrayList<>();
    HistoryInterpreter<S> reading = new HistoryInterpreter<>(model, ignored);
    Span last = spans.get(spans.size() - 1);
    for (Span span : spans.stream().filter(one -> one.lastEnd() > after).toList()) {
      for (Operation call : SegmentReader.byStart(stretches.get(span.stretch()))) {
        int known = moves.size();
        reading.add(calls.size(), call, false);
        reading.drain(
            doubt -> {},
            move -> {
              if (move.end() > after && isIn(stuck, move)) {
                moves.add(move);
              }
            });
        // The other calls of the last stretch are the counterexample's surroundings.
        if (moves.size() > known || span.equals(last)) {
          calls.add(call);
        }
      }
      if (moves.size() > mostCalls) {
        throw new Budget.Exhausted(TOO_LONG);
      }
    }
    return moves;
  }

  private static boolean isIn(Stuck stuck, TimedStep<?> move) {
    return stuck.key() == Step.WHOLE || Objects.equals(stuck.key(), move.step().key());
  }
}
