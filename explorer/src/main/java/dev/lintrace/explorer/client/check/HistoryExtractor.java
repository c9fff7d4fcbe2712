package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.explorer.client.BoundCall;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.scheduler.schedule.Execution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** A client's executions as the checker reads them. Thread 0 is the setup's. */
final class HistoryExtractor {
  /** All that a verdict depends on: each thread's results, and which calls precede which. */
  record Key(List<List<Outcome>> results, BitSet precedence) {}

  static final String OBJECT = "the explored object";

  private static final Comparator<Execution.Call> IN_CLIENT =
      Comparator.comparingInt(Execution.Call::thread).thenComparingInt(Execution.Call::index);

  private final BoundClient bound;
  private final TracedClass type;

  HistoryExtractor(BoundClient bound, TracedClass type) {
    this.bound = bound;
    this.type = type;
  }

  Key key(Execution execution) {
    List<Execution.Call> calls = new ArrayList<>(execution.calls());
    calls.sort(IN_CLIENT);
    List<List<Outcome>> results = new ArrayList<>();
    bound.client().threads().forEach(thread -> results.add(new ArrayList<>(thread.size())));
    BitSet precedence = new BitSet();
    int pair = 0;
    for (Execution.Call call : calls) {
      results.get(call.thread()).add(bound.outcome(call));
      for (Execution.Call other : calls) {
        precedence.set(pair++, call.end() < other.start());
      }
    }
    return new Key(results, precedence);
  }

  /** With the setup's results of the latest execution. */
  ObjectHistory whole(Execution execution) {
    History history = new History();
    List<BoundCall> setup = bound.setup();
    for (int i = 0; i < setup.size(); i++) {
      history.add(operation(0, setup.get(i), bound.setupOutcome(i), 2L * i, 2L * i + 1));
    }
    BoundCall constructor = bound.constructor();
    ObjectOrigin origin =
        new ObjectOrigin.Constructed(constructor.recorded(), constructor.recordedArgs());
    return objectHistory(origin, history, execution);
  }

  /** The threads' calls alone, for a model whose empty state is the one after the setup. */
  ObjectHistory withoutSetup(Execution execution) {
    return objectHistory(ObjectOrigin.EMPTY, new History(), execution);
  }

  private ObjectHistory objectHistory(ObjectOrigin origin, History history, Execution execution) {
    long shift = 2L * bound.setup().size();
    List<Execution.Call> calls = new ArrayList<>(execution.calls());
    calls.sort(Comparator.comparingLong(Execution.Call::start));
    for (Execution.Call call : calls) {
      history.add(
          operation(
              call.thread() + 1,
              bound.call(call.thread(), call.index()),
              bound.outcome(call),
              call.start() + shift,
              call.ended() ? call.end() + shift : Operation.NEVER));
    }
    return new ObjectHistory(OBJECT, type, origin, history);
  }

  private static Operation operation(
      int thread, BoundCall call, Outcome outcome, long from, long to) {
    return new Operation(
        thread, call.recorded(), call.recordedArgs(), outcome, from, to, null, List.of());
  }
}
