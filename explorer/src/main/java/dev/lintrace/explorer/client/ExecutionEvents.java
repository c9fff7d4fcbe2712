package dev.lintrace.explorer.client;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** An explored execution as the checker's events. A step's index numbers its method and place. */
public record ExecutionEvents(Execution execution) implements EventStream, EventNames {
  private static final long OBJECT = 1;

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

  @Override
  public void replay(EventSink sink) {
    Iterator<Execution.Call> calls = execution.calls().iterator();
    List<Step> steps = execution.steps();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      switch (step.kind()) {
        case CALL -> sink.begin(step.thread(), OBJECT, calls.next().start(), i, i);
        case RETURN -> sink.end(step.thread());
        default ->
            sink.access(
                step.thread(),
                EventKind.valueOf(step.kind().name()),
                AccessMode.NONE,
                step.object(),
                step.slot(),
                i);
      }
    }
  }

  @Override
  public EventNames names() {
    return this;
  }

  @Override
  public String thread(int thread) {
    return "thread " + (thread + 1);
  }

  @Override
  public String method(int method) {
    return execution.steps().get(method).name();
  }

  @Override
  public String location(long owner, int slot, int place) {
    return execution.steps().get(place).name();
  }

  @Override
  public List<Site> stack(int place) {
    return outermostFirst(execution.steps().get(place).stack());
  }
}
