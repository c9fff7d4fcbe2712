package dev.lintrace.explorer.client;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.StoredEvents;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Step;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Turns an explored execution into the checker's events. */
public final class ExecutionEvents {
  private static final long OBJECT = 1;

  private ExecutionEvents() {}

  public static Site site(StackTraceElement frame) {
    int line = Math.max(0, frame.getLineNumber());
    return new Site(frame.getClassName(), frame.getMethodName(), frame.getFileName(), line);
  }

  /** The scheduler lists the innermost frame first, and the checker the outermost. */
  public static List<Site> outermostFirst(List<StackTraceElement> stack) {
    List<Site> sites = new ArrayList<>(stack.size());
    stack.forEach(frame -> sites.add(site(frame)));
    Collections.reverse(sites);
    return sites;
  }

  /** A step's index is the number of its method or place. A call's timestamp is its start. */
  public static StoredEvents of(Execution execution) {
    List<Step> steps = execution.steps();
    StoredEvents events = new StoredEvents(new StepNames(steps));
    Iterator<Execution.Call> calls = execution.calls().iterator();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      switch (step.kind()) {
        case CALL -> events.begin(step.thread(), OBJECT, calls.next().start(), i, i);
        case RETURN -> events.end(step.thread());
        default -> {
          EventKind kind = EventKind.valueOf(step.kind().name());
          events.access(step.thread(), kind, AccessMode.NONE, step.object(), step.slot(), i);
        }
      }
    }
    return events;
  }

  private record StepNames(List<Step> steps) implements EventNames, Serializable {
    @Override
    public String thread(int thread) {
      return "thread " + (thread + 1);
    }

    @Override
    public String method(int method) {
      return steps.get(method).name();
    }

    @Override
    public String location(long owner, int slot, int place) {
      return steps.get(place).name();
    }

    @Override
    public List<Site> stack(int place) {
      return outermostFirst(steps.get(place).stack());
    }
  }
}
