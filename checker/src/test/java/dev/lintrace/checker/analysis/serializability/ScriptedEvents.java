package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import java.util.List;
import java.util.function.Consumer;

/** Events that a function makes, with plain names. */
record ScriptedEvents(Consumer<EventSink> source) implements EventStream, EventNames {
  @Override
  public void replay(EventSink sink) {
    source.accept(sink);
  }

  @Override
  public EventNames names() {
    return this;
  }

  @Override
  public String thread(int thread) {
    return "T" + thread;
  }

  @Override
  public String method(int method) {
    return "Ring.m" + method;
  }

  @Override
  public String location(long owner, int slot, int place) {
    return owner + "." + slot;
  }

  @Override
  public List<Site> stack(int place) {
    return List.of(new Site("Ring", "m", "Ring.java", place));
  }

  static void call(EventSink sink, int thread, long object, EventKind... actions) {
    sink.begin(thread, object, 0, 0, 1);
    for (EventKind kind : actions) {
      sink.access(thread, kind, AccessMode.NONE, object, 0, 2);
    }
    sink.end(thread);
  }
}
