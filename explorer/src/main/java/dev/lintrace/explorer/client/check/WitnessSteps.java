package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.ExecutionEvents;
import dev.lintrace.scheduler.schedule.Execution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells an execution step by step. */
final class WitnessSteps implements EventSink {
  private final BoundClient scenario;
  private final Execution execution;
  private final EventNames names;
  private final int[] ended;
  private final int[] depth;
  private final List<Witness.Step> steps = new ArrayList<>();

  private WitnessSteps(BoundClient scenario, Execution execution, EventNames names) {
    this.scenario = scenario;
    this.execution = execution;
    this.names = names;
    ended = new int[scenario.client().threads().size()];
    depth = new int[ended.length];
  }

  /** None unless the execution has its accesses. */
  static List<Witness.Step> of(BoundClient scenario, Execution execution) {
    EventStream events = new ExecutionEvents(execution);
    WitnessSteps sink = new WitnessSteps(scenario, execution, events.names());
    events.replay(sink);
    return sink.steps;
  }

  @Override
  public void begin(int thread, long object, long ticket, int method, int place) {
    if (thread < depth.length) {
      depth[thread]++;
    }
  }

  @Override
  public void end(int thread) {
    if (thread < depth.length && --depth[thread] == 0) {
      for (Execution.Call call : execution.calls()) {
        if (call.thread() == thread && call.index() == ended[thread] && call.ended()) {
          add(thread, ending(scenario.outcome(call)), null);
        }
      }
      ended[thread]++;
    }
  }

  @Override
  public void access(
      int thread, EventKind action, AccessMode mode, long owner, int slot, int place) {
    String verb =
        switch (action) {
          case READ, BEGIN_READ -> "reads ";
          case WRITE, BEGIN_WRITE -> "writes ";
          case ACQUIRE, ACQUIRE_SHARED -> "locks ";
          case RELEASE, RELEASE_SHARED -> "unlocks ";
          default -> null;
        };
    if (verb != null && thread < depth.length && depth[thread] > 0) {
      List<Site> stack = names.stack(place);
      Site site = stack.isEmpty() ? null : stack.get(stack.size() - 1);
      add(thread, verb + names.location(owner, slot, place), site);
    }
  }

  private void add(int thread, String deed, @Nullable Site site) {
    String call = scenario.call(thread, ended[thread]).toString();
    steps.add(new Witness.Step(thread + 1, call, deed, site));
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
