package dev.lintrace.scheduler.controller;

import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.history.Site;
import dev.lintrace.scheduler.hook.Layout;
import dev.lintrace.scheduler.hook.Sites;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The calls of one execution, without the setup, and their accesses to shared objects. A call's
 * ticket is its start.
 */
final class ExecutionLog implements EventStream, EventNames {
  private static final long OBJECT = 1;

  private final List<Consumer<EventSink>> events = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private final List<List<Site>> stacks = new ArrayList<>();
  private final Map<Long, Object> owners = new HashMap<>();

  void begin(int thread, long ticket, Method method) {
    if (!methods.contains(method)) {
      methods.add(method);
    }
    int number = methods.indexOf(method);
    int place = place(List.of());
    events.add(sink -> sink.begin(thread, OBJECT, ticket, number, place));
  }

  void end(int thread) {
    events.add(sink -> sink.end(thread));
  }

  /** The stack has its innermost frame first. */
  void access(int thread, EventKind action, TrackedObject owner, int slot, List<Site> stack) {
    long number = owner.serial + 1L;
    owners.put(number, owner.object);
    int place = place(stack);
    events.add(sink -> sink.access(thread, action, number, slot, place));
  }

  @Override
  public void replay(EventSink sink) {
    events.forEach(event -> event.accept(sink));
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
    Method called = methods.get(method);
    return TrackedObject.simpleName(called.getDeclaringClass()) + "." + called.getName();
  }

  @Override
  public String location(long owner, int slot, int place) {
    Object object = Objects.requireNonNull(owners.get(owner));
    String type =
        TrackedObject.simpleName(object instanceof Class<?> named ? named : object.getClass());
    if (TrackedObject.isLock(object)) {
      return "ReentrantLock";
    } else if (slot == TrackedObject.MONITOR) {
      return "monitor of " + type;
    } else if (slot < 0) {
      return object == ExecutionContext.WORLD ? "code that is not woven" : type;
    } else if (object.getClass().isArray()) {
      return type.substring(0, type.length() - 1) + slot + "]";
    }
    Field field = Layout.of(object).field(slot);
    return TrackedObject.simpleName(field.getDeclaringClass()) + "." + field.getName();
  }

  @Override
  public List<Site> stack(int place) {
    return stacks.get(place);
  }

  private int place(List<Site> innermostFirst) {
    List<Site> stack = new ArrayList<>(innermostFirst);
    stack.remove(Sites.get(Sites.CLIENT));
    Collections.reverse(stack);
    stacks.add(stack);
    return stacks.size() - 1;
  }
}
