package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.StoredEvents;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.ExecutionEvents;
import dev.lintrace.scheduler.schedule.Execution;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Describes the events of an execution, as the steps of a finding's witness. */
final class WitnessSteps {
  private WitnessSteps() {}

  /** None unless the execution's steps were recorded. */
  static List<Witness.Step> of(BoundClient bound, Execution execution) {
    StoredEvents events = ExecutionEvents.of(execution);
    Iterator<Execution.Call> calls = execution.calls().iterator();
    Execution.Call[] latest = new Execution.Call[bound.client().threads().size()];
    List<Witness.Step> steps = new ArrayList<>();
    for (int at = 0; at < events.size(); at++) {
      int thread = events.thread(at);
      if (events.kind(at) == EventKind.BEGIN) {
        latest[thread] = calls.next();
        continue;
      }
      String call = bound.call(thread, latest[thread].index()).toString();
      if (events.kind(at) == EventKind.END) {
        steps.add(new Witness.Step(thread + 1, call, ending(bound.outcome(latest[thread])), null));
      } else {
        List<Site> stack = events.names().stack(events.place(at));
        String location =
            events.names().location(events.owner(at), events.slot(at), events.place(at));
        Site site = stack.isEmpty() ? null : stack.get(stack.size() - 1);
        steps.add(new Witness.Step(thread + 1, call, verb(events.kind(at)) + location, site));
      }
    }
    return steps;
  }

  private static String verb(EventKind kind) {
    return switch (kind) {
      case ACQUIRE -> "locks ";
      case RELEASE -> "unlocks ";
      case READ -> "reads ";
      default -> "writes ";
    };
  }

  private static String ending(Outcome outcome) {
    if (outcome instanceof Outcome.Threw threw) {
      return "throws " + threw.exception();
    }
    return outcome instanceof Outcome.Returned returned
        ? "returns " + Values.show(returned.value())
        : "returns";
  }
}
