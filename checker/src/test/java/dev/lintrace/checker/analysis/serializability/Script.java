package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.trace.event.Action;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.Events;
import dev.lintrace.checker.trace.event.Names;
import dev.lintrace.checker.trace.history.Site;
import java.util.List;
import java.util.function.Consumer;

/** Events that a function makes, with plain names. */
record Script(Consumer<EventSink> source) implements Events, Names {
  @Override
  public void replay(EventSink sink) {
    source.accept(sink);
  }

  @Override
  public Names names() {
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

  static void call(EventSink sink, int thread, long object, Action... actions) {
    sink.begin(thread, object, 0, 0, 1);
    for (Action action : actions) {
      sink.access(thread, action, object, 0, 2);
    }
    sink.end(thread);
  }
}
