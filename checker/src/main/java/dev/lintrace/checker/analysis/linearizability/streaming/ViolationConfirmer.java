package dev.lintrace.checker.analysis.linearizability.streaming;

import dev.lintrace.checker.analysis.linearizability.counterexample.CounterexampleBuilder;
import dev.lintrace.checker.analysis.linearizability.counterexample.CounterexampleShrinker;
import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.search.SubhistorySolver;
import dev.lintrace.checker.analysis.linearizability.streaming.SegmentReader.Span;
import dev.lintrace.checker.analysis.linearizability.streaming.StreamingPass.Stuck;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask;
import dev.lintrace.checker.analysis.linearizability.subhistory.HistoryInterpreter;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Fetches the calls that led up to the point where a pass got stuck, and has the {@link
 * SubhistorySolver} confirm that they are illegal. It takes the last segment, then the last two,
 * four and so on, with the contents before them unknown. So a counterexample never rests on the
 * streaming pass alone.
 */
record ViolationConfirmer<S>(CheckTask<S> task, long mostCalls) {
  private static final String TOO_LONG =
      "no order seems to explain the calls, but the proof needs more of them than fit the heap;"
          + " raise -Xmx, or record shorter rounds";

  Counterexample explain(Stuck stuck, List<Span> read, S initial) {
    Model<S> model = task.model();
    List<Span> spans = read.stream().filter(span -> span.firstStart() <= stuck.at()).toList();
    for (int back = 1; ; back *= 2) {
      long wanted = back < spans.size() ? spans.get(spans.size() - back).firstStart() : 0;
      boolean all = back >= spans.size() || wanted <= stuck.uncertainUntil();
      long after = all ? stuck.uncertainUntil() : wanted - 1;
      History calls = new History();
      Subhistory<S> subhistory = new Subhistory<>(initial, stepsAfter(stuck, spans, after, calls));
      if (after != Long.MIN_VALUE) {
        subhistory = subhistory.from(after + 1, Objects.requireNonNull(model.anything()));
      }
      SubhistoryResult<S> answer =
          SubhistorySolver.solve(subhistory.until(stuck.at()), task.budget().meter());
      Subhistory<S> illegal = answer.illegalPart();
      if (illegal != null) {
        Subhistory<S> small =
            CounterexampleShrinker.shrink(model, illegal, answer.endsAtFault(), task.budget());
        return new CounterexampleBuilder<>(model, calls, small).counterexample();
      } else if (all) {
        throw new IllegalStateException("a streaming pass is stuck in a legal history");
      }
    }
  }

  /** The partition's steps that end after a time. Their calls join the history. */
  private List<TimedStep<S>> stepsAfter(Stuck stuck, List<Span> spans, long after, History calls) {
    List<TimedStep<S>> steps = new ArrayList<>();
    HistoryInterpreter<S> interpreter = new HistoryInterpreter<>(task.model(), task.ignored());
    Span last = spans.get(spans.size() - 1);
    for (Span span : spans.stream().filter(one -> one.lastEnd() > after).toList()) {
      for (Operation call : SegmentReader.byStart(task.object().segments().get(span.segment()))) {
        int known = steps.size();
        interpreter.add(calls.size(), call, Operation.NEVER);
        interpreter.drain(
            interval -> {},
            step -> {
              if (step.end() > after && isIn(stuck, step)) {
                steps.add(step);
              }
            });
        // The other calls of the last segment are the counterexample's surroundings.
        if (steps.size() > known || span.equals(last)) {
          calls.add(call);
        }
      }
      if (steps.size() > mostCalls) {
        throw new Budget.Exhausted(TOO_LONG);
      }
    }
    return steps;
  }

  private static boolean isIn(Stuck stuck, TimedStep<?> step) {
    return stuck.key() == Step.WHOLE || Objects.equals(stuck.key(), step.transition().key());
  }
}
